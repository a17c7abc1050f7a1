package pass.deposit.model.content;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Collects what was cleaned or left out, each thing once. */
public final class Warnings {
    private static final int EXAMPLES = 3;

    private final Set<String> first = new LinkedHashSet<>();
    private final Set<String> all = new LinkedHashSet<>();

    public void add(String warning) {
        all.add(warning);
    }

    /** For what must not be missed, since a Deposit keeps only the start of a long list. */
    public void addFirst(String warning) {
        first.add(warning);
    }

    /** One warning for any number of like cases, with a few of them as examples. With no case there is none. */
    public void addForAll(String what, Collection<String> cases) {
        if (!cases.isEmpty()) {
            add(what + ": " + cases.stream().limit(EXAMPLES).map(Text::quoted).collect(joining(", "))
                    + (cases.size() > EXAMPLES ? " and " + (cases.size() - EXAMPLES) + " more." : "."));
        }
    }

    public List<String> list() {
        return Stream.concat(first.stream(), all.stream()).distinct().toList();
    }
}
