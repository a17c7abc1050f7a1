package pass.deposit.model.content;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Collects what was cleaned or left out, each thing once. */
public final class Warnings {
    private static final int EXAMPLES = 3;

    private final Set<String> first = new LinkedHashSet<>();
    /** Each warning with its cases, if it has any. */
    private final Map<String, Set<String>> all = new LinkedHashMap<>();

    public void add(String warning) {
        all.putIfAbsent(warning, new LinkedHashSet<>());
    }

    /** For what must not be missed, since a Deposit keeps only the start of a long list. */
    public void addFirst(String warning) {
        first.add(warning);
    }

    /** All the cases of one kind make one warning, with a few of them as examples. */
    public void addCase(String kind, String example) {
        all.computeIfAbsent(kind, unseen -> new LinkedHashSet<>()).add(example);
    }

    /** As {@link #addCase} for each. With no case there is no warning. */
    public void addForAll(String kind, Collection<String> cases) {
        cases.forEach(example -> addCase(kind, example));
    }

    public List<String> list() {
        return Stream.concat(
                        first.stream(), all.entrySet().stream().map(one -> one.getKey() + examples(one.getValue())))
                .distinct()
                .toList();
    }

    private static String examples(Set<String> cases) {
        return cases.isEmpty()
                ? ""
                : cases.stream().limit(EXAMPLES).map(Text::quoted).collect(joining(", ", ": ", ""))
                        + (cases.size() > EXAMPLES ? " and " + (cases.size() - EXAMPLES) + " more." : ".");
    }
}
