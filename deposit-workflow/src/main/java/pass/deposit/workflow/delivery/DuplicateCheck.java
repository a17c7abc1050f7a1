package pass.deposit.workflow.delivery;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.Deposit;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.transport.DuplicatePolicy;
import pass.deposit.workflow.delivery.OtherDeposit.Custody;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.Problem;
import pass.deposit.workflow.state.Trigger;

/**
 * Applies the binding's {@code duplicates} to one attempt. The Deposit is claimed before it looks, so of two that look at
 * once, at least one sees the other.
 */
final class DuplicateCheck {
    private static final Logger LOG = LoggerFactory.getLogger(DuplicateCheck.class);
    private static final Duration WAIT_FOR_OTHER_DEPOSIT = Duration.ofSeconds(20);
    private static final Duration BETWEEN_READS = Duration.ofMillis(500);
    private static final String TO_RESEARCHER =
            "The deposit waits for PASS's staff, because the repository may have this"
                    + " paper already. Please do not submit it again.";

    private final DepositOrder order;
    private final Claim claim;
    private final Duplicates searches;
    private final Platform platform;
    private @Nullable DuplicateFindings atLook;

    /**
     * What goes into the record of a package that may be sent.
     *
     * @param duplicate what a person is told once it has been delivered
     */
    record Notes(List<String> warnings, @Nullable String duplicate) {
        static final Notes NONE = new Notes(List.of(), null);
    }

    DuplicateCheck(DepositOrder order, Claim claim, Duplicates searches, Platform platform) {
        this.order = order;
        this.claim = claim;
        this.searches = searches;
        this.platform = platform;
    }

    /** For a Deposit that has no item or draft of its own. It ends the attempt if the package must wait. */
    Notes look(Destination destination) {
        if (destination.duplicates() == DuplicatePolicy.OFF) {
            return Notes.NONE;
        }
        // A person's force also counts for the automatic retries that follow it.
        boolean isForced = order.trigger() == Trigger.FORCED || claim.record().wasForced();
        boolean holds = destination.duplicates() == DuplicatePolicy.HOLD && !isForced;
        String doi = order.parent().contents().get().article().doi();
        ItemSearch inRepository =
                doi == null ? new ItemSearch.NotOffered() : searches.inRepository(destination, doi, holds);
        DuplicateFindings found = new DuplicateFindings(searches.inPass(order, doi, holds), inRepository, now());
        if (holds) {
            // Two that see each other must not both be held. The later is held at once. The earlier waits to see that,
            // since the later may have looked before there was anything to see.
            found = watchWhile(found, this::hasOnlyLaterRivals);
            requireNone(found);
        }
        atLook = found;
        return notes(found, isForced && earlierMatches() != null);
    }

    /**
     * A Deposit that was being sent at the same moment had no address yet, and may have failed since. This waits briefly
     * for it, and brings the alert up to date. The delivery is on record by now, so nothing depends on this step.
     */
    Optional<Deposit> completeAlert() {
        DuplicateFindings before = atLook;
        if (before == null || !before.hasOneUnderWay() || !hasOpenAlert(claim.record())) {
            return Optional.empty();
        }
        try {
            DuplicateFindings after = watchWhile(before, DuplicateFindings::hasOneUnderWay);
            return Optional.of(claim.amendDelivered(record -> hasOpenAlert(record) ? told(record, after) : record));
        } catch (StoreUnavailableException | UnreadableResourceException e) {
            LOG.debug("The alert of {} stays as it is: {}", claim.deposit().id(), e.getMessage());
            return Optional.empty();
        }
    }

    private DeliveryRecord told(DeliveryRecord record, DuplicateFindings found) {
        return found.hasMatch()
                ? record.alerted(Alert.Kind.POSSIBLE_DUPLICATE, Alert.ofDuplicate(found.describe(), record), now())
                : record.withoutAlert(Alert.Kind.POSSIBLE_DUPLICATE);
    }

    private static boolean hasOpenAlert(DeliveryRecord record) {
        return record.alert(Alert.Kind.POSSIBLE_DUPLICATE).filter(Alert::isOpen).isPresent();
    }

    private void requireNone(DuplicateFindings found) {
        // Only force ends a hold. A search that no longer shows the match does not prove that it has gone.
        String matches = found.hasMatch() ? found.describe() : earlierMatches();
        if (matches != null) {
            throw claim.failure(Problem.refused("it is held as a possible duplicate, and was not sent. " + matches)
                    .toldAs(TO_RESEARCHER)
                    .and(record -> record.leftNothing().possiblyDuplicating(matches)));
        }
        if (!found.gaps().isEmpty()) {
            throw claim.failure(Problem.notSent("it was not sent, because duplicates is \"hold\" and the search for"
                            + " duplicates failed: " + String.join(". ", found.gaps())
                            + ". To send it all the same, use retry --force")
                    .and(DeliveryRecord::leftNothing));
        }
    }

    /** Why the Deposit was held before this attempt, if it was. */
    private @Nullable String earlierMatches() {
        DeliveryRecord before = order.stored().entity().delivery();
        return before.isHeldAsDuplicate() ? before.attempts().duplicate() : null;
    }

    /** Whoever has released a held Deposit has seen its matches, and is not told again. */
    private static Notes notes(DuplicateFindings found, boolean wasReleased) {
        Stream<String> match = found.hasMatch()
                ? Stream.of(found.describe() + ". It was sent all the same, since it may be a correction.")
                : Stream.empty();
        Stream<String> gaps = found.gaps().stream().map(gap -> "The search for duplicates failed: " + gap + ".");
        return new Notes(
                Stream.concat(match, gaps).toList(), found.hasMatch() && !wasReleased ? found.describe() : null);
    }

    private DuplicateFindings watchWhile(DuplicateFindings first, Predicate<DuplicateFindings> isUnsettled) {
        Instant limit = now().plus(WAIT_FOR_OTHER_DEPOSIT);
        DuplicateFindings found = first;
        while (isUnsettled.test(found) && now().isBefore(limit) && platform.sleep(BETWEEN_READS)) {
            found = found.with(searches.asTheyStandNow(found.inPass().deposits()), now());
        }
        return found;
    }

    private boolean hasOnlyLaterRivals(DuplicateFindings found) {
        List<OtherDeposit> rivals = found.rivals();
        return !rivals.isEmpty()
                && rivals.stream()
                        .allMatch(other -> other.custodyAt(found.at()) == Custody.BEING_SENT
                                && Resubmissions.BY_TIME.compare(other.submission(), order.submission()) > 0);
    }

    private Instant now() {
        return platform.clock().instant();
    }
}
