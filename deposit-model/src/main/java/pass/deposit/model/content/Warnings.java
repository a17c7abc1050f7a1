package pass.deposit.model.content;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what was cleaned or left out, each thing once. */
public final class Warnings {
    private final Set<String> all = new LinkedHashSet<>();

    public void add(String warning) {
        all.add(warning);
    }

    public List<String> list() {
        return List.copyOf(all);
    }
}
