package pass.deposit.operations.audit;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import pass.deposit.model.Deposit;
import pass.deposit.model.record.Alert;
import pass.deposit.store.PassStore;
import pass.deposit.store.UnreadableResourceException;

/** Counts the open alerts of each kind, whichever process raised them. It is for one thread at a time. */
public final class OpenAlertTally {
    /** The store's list does not show that a Deposit's alert has given way to another, so a few are read again each time. */
    static final int READ_AGAIN = 10;

    private final PassStore store;

    /** The one that was read longest ago comes first. */
    private final Map<URI, List<Alert.Kind>> kinds = new LinkedHashMap<>();

    public OpenAlertTally(PassStore store) {
        this.store = store;
    }

    /** A kind with no open alert is absent. */
    public Map<Alert.Kind, Long> count() {
        Set<URI> listed = new LinkedHashSet<>(store.withOpenAlerts());
        kinds.keySet().retainAll(listed);
        kinds.keySet().stream().limit(READ_AGAIN).toList().forEach(kinds::remove);
        listed.forEach(id -> kinds.computeIfAbsent(id, this::read));
        return kinds.values().stream().flatMap(List::stream).collect(groupingBy(kind -> kind, counting()));
    }

    /** One that cannot be read must not hide the others. The report lists it as unreadable. */
    private List<Alert.Kind> read(URI id) {
        try {
            return store.find(id, Deposit.class).stream()
                    .flatMap(stored -> stored.entity().openAlerts().stream())
                    .map(Alert::kind)
                    .toList();
        } catch (UnreadableResourceException e) {
            return List.of();
        }
    }
}
