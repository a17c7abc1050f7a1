package pass.deposit.workflow.audit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Lease;
import pass.deposit.store.PassStore;
import pass.deposit.store.SharedNote;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.state.AttentionSearch;

/**
 * Does one portion of the audits that are due. The {@link AuditSchedule} is in PASS, so a run with nothing due reads only
 * that, a restart loses no place, and one instance at a time takes the next portion.
 */
public final class AuditJob implements Runnable {
    static final int PORTION = 25;
    private static final Logger LOG = LoggerFactory.getLogger(AuditJob.class);
    private static final Duration LEASE = Duration.ofMinutes(15);

    /** No further item is begun after this, so that the last ends well within the lease. */
    private static final Duration LONGEST_PORTION = Duration.ofMinutes(5);

    /**
     * Each item that gets no answer is planned for another day, so a round at full pace would turn one outage into a list
     * of them all. It rests for this part of the period instead, which still takes it through 100,000 Deposits in time.
     */
    private static final int RESTS_IN_A_PERIOD = 4_000;

    private final PassStore store;
    private final Auditor auditor;
    private final AbandonedDrafts drafts;
    private final Duration period;
    private final BooleanSupplier isDelivering;
    private final Platform platform;
    private final JsonNote<AuditSchedule> note;
    private volatile boolean isStopping;
    private @Nullable SharedNote claimed;
    private volatile @Nullable AuditSchedule reached;

    /**
     * The next Deposits of one walk.
     *
     * @param keys one more than a portion, unless the walk ends with them
     * @param at the schedule once that key is done, or with null once the walk is
     */
    private record Portion(
            List<String> keys,
            Function<String, URI> ids,
            Predicate<DeliveryRecord> isDue,
            BooleanSupplier givesWay,
            Function<@Nullable String, AuditSchedule> at) {}

    /** A round makes way while this instance is delivering. The audits of a day are few, and must not wait. */
    public AuditJob(
            Auditor auditor, AbandonedDrafts drafts, Duration period, BooleanSupplier isDelivering, Platform platform) {
        this.auditor = auditor;
        this.drafts = drafts;
        this.period = period;
        this.isDelivering = isDelivering;
        this.platform = platform;
        store = auditor.store();
        note = new JsonNote<>(store, "audit", AuditSchedule.class);
    }

    @Override
    public void run() {
        SharedNote read = note.read();
        Instant now = platform.clock().instant();
        AuditSchedule schedule =
                note.valueOf(read).orElse(AuditSchedule.first(now)).withRoundIfDue(period, now);
        try {
            if (schedule.isLeasedAt(now)) {
                return;
            }
            if (schedule.hasDayDue(now)) {
                take(ofDay(schedule), read, schedule);
            } else if (schedule.lastOfRound() != null && !schedule.isRestingAt(now) && !isDelivering.getAsBoolean()) {
                Portion portion = ofRound(schedule, schedule.lastOfRound());
                if (portion.keys.size() <= PORTION) {
                    listDraftsOfUnaccepted();
                }
                if (!isStopping) {
                    take(portion, read, schedule);
                }
            }
        } catch (UpdateConflictException e) {
            LOG.debug("Another instance has taken the next audits");
        }
    }

    /** Begins no further item, and no further portion. */
    public void stop() {
        isStopping = true;
    }

    private Portion ofDay(AuditSchedule schedule) {
        return new Portion(
                store.auditsOn(schedule.day()).stream()
                        .map(note::keyOf)
                        .filter(key -> key.compareTo(schedule.lastOfDay()) > 0)
                        .sorted()
                        .limit(PORTION + 1)
                        .toList(),
                note::idOf,
                record -> record.auditDay().equals(Optional.of(schedule.day())),
                () -> false,
                schedule::dayAt);
    }

    private Portion ofRound(AuditSchedule schedule, String last) {
        return new Portion(
                store.acceptedAfter(last, PORTION + 1),
                store::requireId,
                record -> requireNonNullElse(record.audit().at(), Instant.MIN).isBefore(schedule.roundBegan()),
                isDelivering,
                schedule::roundAt);
    }

    /** The round passes only the accepted Deposits. This comes before its last portion, so that it is redone if it is cut short. */
    private void listDraftsOfUnaccepted() {
        drafts.candidatesAmong(new AttentionSearch(store).unaccepted()).stream()
                .takeWhile(id -> !isStopping)
                .forEach(id -> examine(id, store::requireId, stored -> drafts.list(stored.entity())));
    }

    private void take(Portion portion, SharedNote read, AuditSchedule schedule) throws UpdateConflictException {
        if (portion.keys.isEmpty()) {
            note.write(read, portion.at.apply(null));
            return;
        }
        Instant began = platform.clock().instant();
        if (!claim(read, schedule, began)) {
            return;
        }
        try {
            Auditor.Run run = auditor.begin(new Auditor.Options(false, false), preview(portion));
            AuditSchedule place = schedule.leased(null);
            for (int done = 0; done < Math.min(PORTION, portion.keys.size()); done++) {
                if (isStopping
                        || portion.givesWay.getAsBoolean()
                        || platform.clock().instant().isAfter(began.plus(LONGEST_PORTION))) {
                    break;
                }
                String key = portion.keys.get(done);
                audit(key, portion, run);
                place = portion.at.apply(done + 1 == portion.keys.size() ? null : key);
                reached = place;
            }
            if (run.hasMetOutage()) {
                reached = place.restingUntil(platform.clock().instant().plus(period.dividedBy(RESTS_IN_A_PERIOD)));
            }
            run.end();
        } finally {
            release();
        }
    }

    private synchronized boolean claim(SharedNote read, AuditSchedule schedule, Instant now)
            throws UpdateConflictException {
        if (isStopping) {
            return false;
        }
        reached = schedule.leased(null);
        claimed = note.write(read, schedule.leased(new Lease(platform.instanceName(), now.plus(LEASE))));
        return true;
    }

    /** Gives the lease back, with the place after the last finished item. Any thread may, while an item is under way. */
    public synchronized void release() {
        SharedNote held = claimed;
        claimed = null;
        try {
            if (held != null) {
                note.write(held, requireNonNull(reached));
            }
        } catch (UpdateConflictException e) {
            LOG.debug("Another instance has taken the audits over");
        }
    }

    private Map<URI, PassEntity> preview(Portion portion) {
        try {
            return store.preview(
                    portion.keys.stream().limit(PORTION).map(portion.ids).toList());
        } catch (UnreadableResourceException toldWhenItsTurnComes) {
            return Map.of();
        }
    }

    private void audit(String key, Portion portion, Auditor.Run run) {
        examine(key, portion.ids, stored -> {
            if (portion.isDue.test(stored.entity().delivery())) {
                var unused = run.audit(stored);
            }
            if (run.whyGivenUp(stored.entity()).isEmpty()) {
                drafts.list(stored.entity());
            }
        });
    }

    /** One Deposit that cannot be read, or that a plug-in breaks down over, must not stop the walk. An outage of PASS does. */
    private void examine(String key, Function<String, URI> ids, Consumer<Stored<Deposit>> work) {
        try {
            store.find(ids.apply(key), Deposit.class).ifPresent(work);
        } catch (UnreadableResourceException | StoreUnavailableException e) {
            store.ping();
            LOG.warn("The audit passed over {}: {}", key, e.getMessage());
        } catch (RuntimeException e) {
            LOG.error("The audit of {} met an unexpected error", key, e);
        }
    }
}
