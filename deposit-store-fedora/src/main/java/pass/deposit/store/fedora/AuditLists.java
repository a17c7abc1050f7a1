package pass.deposit.store.fedora;

import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.store.SharedNote;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;

/**
 * The index does not see a record, so what audits must find by it is listed in shared notes: one for each day on which
 * audits are planned, and one of the Deposits with an open alert. Each has a Deposit's path on each line.
 */
record AuditLists(FedoraResources resources) {
    private static final Logger LOG = LoggerFactory.getLogger(AuditLists.class);
    private static final String ALERTS = "open-alerts";
    private static final int MOST_TRIES = 10;

    /** A conditional write of a Deposit. */
    interface Write {
        Stored<Deposit> run() throws UpdateConflictException;
    }

    List<URI> plannedFor(LocalDate day) {
        return read(nameOf(day));
    }

    List<URI> withAlerts() {
        return read(ALERTS);
    }

    /**
     * Keeps the lists in step with the write. After a crash a day may list too much, which costs one reading. The list of
     * alerts may lack one, until that Deposit is next written.
     */
    Stored<Deposit> around(Deposit before, Deposit after, Write write) throws UpdateConflictException {
        dayOf(after)
                .filter(day -> !dayOf(before).equals(Optional.of(day)))
                .ifPresent(day -> list(nameOf(day), after.id(), true));
        boolean hasAlert = after.delivery().hasOpenAlert();
        if (before.delivery().hasOpenAlert() && !hasAlert) {
            list(ALERTS, after.id(), false);
        }
        Stored<Deposit> written = write.run();
        if (hasAlert) {
            list(ALERTS, after.id(), true);
        }
        return written;
    }

    private static Optional<LocalDate> dayOf(Deposit deposit) {
        return deposit.status() == DepositStatus.ACCEPTED ? deposit.delivery().auditDay() : Optional.empty();
    }

    private static String nameOf(LocalDate day) {
        return "audit-" + day;
    }

    private List<URI> read(String name) {
        return resources
                .notes()
                .read(name)
                .text()
                .lines()
                .flatMap(path -> resources.locations().inFedora(resources.base() + path).stream())
                .toList();
    }

    /** A list that Fedora refuses while it is up must not keep a Deposit from its verdict. */
    private void list(String name, URI deposit, boolean isListed) {
        String path = resources.base().relativize(deposit).toString();
        for (int tries = 1; ; tries++) {
            try {
                SharedNote note = resources.notes().read(name);
                Set<String> paths = new TreeSet<>(note.text().lines().toList());
                if (isListed ? paths.add(path) : paths.remove(path)) {
                    resources.notes().write(note, String.join("\n", paths));
                }
                return;
            } catch (UpdateConflictException | StoreUnavailableException | UnreadableResourceException e) {
                resources.ping();
                if (tries == MOST_TRIES) {
                    LOG.error("The list {} could not be changed for {}: {}", name, deposit, e.getMessage());
                    return;
                }
            }
        }
    }
}
