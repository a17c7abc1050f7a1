package pass.deposit.transport.invenio;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What this process knows of its latest attempts' drafts, so that cleaning up after a failure needs no search. */
final class RecentDrafts {
    private static final int REMEMBERED = 1000;

    private final Map<AttemptMark, List<String>> ids = new LinkedHashMap<>();

    synchronized void noneMade(AttemptMark mark) {
        remember(mark, List.of());
    }

    synchronized void made(AttemptMark mark, String id) {
        remember(mark, List.of(id));
    }

    synchronized void mayHaveMade(AttemptMark mark) {
        ids.remove(mark);
    }

    /** Nothing if only a search can tell. */
    synchronized Optional<List<String>> of(AttemptMark mark) {
        return Optional.ofNullable(ids.get(mark));
    }

    private void remember(AttemptMark mark, List<String> drafts) {
        ids.put(mark, drafts);
        if (ids.size() > REMEMBERED) {
            ids.remove(ids.keySet().iterator().next());
        }
    }
}
