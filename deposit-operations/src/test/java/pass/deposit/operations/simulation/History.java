package pass.deposit.operations.simulation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.contract.MemoryStore;

/** What happened in one run. The lines are kept only on request, since a seed can always be run again. */
final class History {
    private final boolean keepsLines;
    private final List<String> lines = new ArrayList<>();
    private final Map<Fault, Integer> faults = new EnumMap<>(Fault.class);
    private final Set<Limit> limits = EnumSet.noneOf(Limit.class);
    private Scheduler scheduler;
    private String violation;

    History(boolean keepsLines) {
        this.keepsLines = keepsLines;
    }

    void follow(Scheduler clock) {
        scheduler = clock;
    }

    void note(String who, Supplier<String> what) {
        if (keepsLines && !scheduler.isStopped()) {
            long now = scheduler.now();
            lines.add(String.format(
                            Locale.ROOT,
                            "%02d:%02d.%03d %-9s %s",
                            now / 60_000,
                            now / 1000 % 60,
                            now % 1000,
                            who,
                            what.get())
                    .replace(MemoryStore.BASE.toString(), ""));
        }
    }

    void struck(Fault fault, String who, Supplier<String> detail) {
        faults.merge(fault, 1, Integer::sum);
        note(who, () -> "!! " + fault + " " + detail.get());
    }

    /** Returns whether the limit applies. It is asked only about something that would otherwise break a promise. */
    boolean excuses(Limit limit, boolean applies) {
        if (applies) {
            limits.add(limit);
        }
        return applies;
    }

    Set<Limit> limits() {
        return limits;
    }

    /** Ends the run. */
    void violated(String what) {
        if (!scheduler.isStopped()) {
            violation = what.replace(MemoryStore.BASE.toString(), "");
            note("BROKEN", () -> what);
            scheduler.stop();
        }
    }

    void threw(Throwable error) {
        violated("unexpected error: " + error + " at "
                + Stream.of(error.getStackTrace()).limit(8).toList());
    }

    Optional<String> violation() {
        return Optional.ofNullable(violation);
    }

    Map<Fault, Integer> faults() {
        return faults;
    }

    String text() {
        return String.join("\n", lines);
    }

    static String describe(PassEntity entity) {
        if (entity instanceof Deposit deposit) {
            return deposit.id() + " is " + (deposit.status() == null ? "without status" : deposit.status()) + ", "
                    + describe(deposit.record());
        }
        if (entity instanceof Submission submission) {
            return submission.id() + " is " + submission.status() + ", " + submission.submissionStatus();
        }
        return entity.id() + (entity instanceof RepositoryCopy copy ? " is " + copy.status() : " is there");
    }

    private static String describe(DeliveryRecord record) {
        if (record == null) {
            return "with no record";
        }
        return record.phase().wire()
                + (record.attempt() == null
                        ? ""
                        : ", attempt " + record.attempt().number())
                + (record.lease() == null ? "" : ", held by " + record.lease().holder())
                + (record.staged() == null ? "" : ", staged " + record.staged().reference())
                + (record.failure() == null
                        ? ""
                        : ", " + record.failure().outcome().wire())
                + (record.concern() == null
                        ? ""
                        : ", " + record.concern().kind().wire())
                + (record.isClosed() ? ", closed" : "")
                + (record.lease() != null || record.history().isEmpty() ? "" : " (" + record.lastDetail() + ")");
    }
}
