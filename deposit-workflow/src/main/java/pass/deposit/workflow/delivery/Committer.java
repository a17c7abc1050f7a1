package pass.deposit.workflow.delivery;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.record.DeliveryPhase;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Shipment;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;
import pass.deposit.transport.TransportSession;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.ClaimLostException;
import pass.deposit.workflow.state.DepositServicesRuntimeException;
import pass.deposit.workflow.state.Problem;
import pass.deposit.workflow.state.Trigger;

/**
 * Commits the package that the delivery record names, and gives that name up only when the package is known never to have
 * been committed. That is why none is delivered twice. Once a commit has left, no status code shows that it failed, since
 * a gateway may have made the code up: only the repository's answer to a question does.
 */
final class Committer {
    private static final Logger LOG = LoggerFactory.getLogger(Committer.class);
    private static final String EARLIER = "an earlier attempt may have handed the package over";

    private final RepositorySession session;
    private final Claim claim;
    private final Clearance clearance;
    private final Trigger trigger;
    private final BooleanSupplier provenDelivered;

    private final Set<String> leftOut = new HashSet<>();
    private List<String> warnings = List.of();
    /** Why the last check has stopped a commit, which is no fault of the repository's. */
    private @Nullable Problem stoppedBy;

    /** The last argument tells whether the store holds other proof of a delivery, if the repository shows none. */
    Committer(RepositorySession session, Clearance clearance, Trigger trigger, BooleanSupplier provenDelivered) {
        this.session = session;
        this.claim = session.claim();
        this.clearance = clearance;
        this.trigger = trigger;
        this.provenDelivered = provenDelivered;
    }

    /** Commits the package that this attempt has just staged and recorded. */
    Arrival commit(Staged staged, Shipment shipment) {
        Receipt receipt;
        try {
            receipt = send(staged, shipment);
        } catch (TransportException failed) {
            receipt = afterOwnCommit(staged, failed).orElseThrow(() -> failure(failed, DeliveryRecord::unstaged));
        }
        return new Arrival(receipt, staged, shipment.without(leftOut), warnings);
    }

    /** Settles the package that an earlier attempt recorded. It returns nothing if a new one must be sent. */
    Optional<Arrival> finishEarlierAttempt() {
        if (!(claim.record().state() instanceof DeliveryPhase.Committing earlier)) {
            return Optional.empty();
        }
        Optional<Receipt> receipt = settle(earlier.staged(), earlier.shipment());
        // The connection would idle while a new package is spooled.
        session.close();
        if (receipt.isEmpty()) {
            claim.advance(DeliveryRecord::unstaged);
        }
        return receipt.map(found -> new Arrival(found, earlier.staged(), earlier.shipment(), warnings));
    }

    private Optional<Receipt> settle(Staged staged, @Nullable Shipment shipment) {
        Finding finding;
        try {
            finding = session.get().inquire(staged);
        } catch (TransportException e) {
            if (trigger == Trigger.FORCED && e.kind() == Kind.REFUSED) {
                return Optional.empty();
            }
            throw session.failure(e, unanswered(EARLIER, e).and(DeliveryRecord::leftNothing));
        }
        if (!mayBeWaiting(finding)) {
            return conclude(finding, EARLIER);
        }
        Clearance.Obstacle obstacle = clearance.toCommit(shipment).orElse(null);
        if (obstacle == null) {
            // A commit succeeds only once, so trying it is safe even where the package cannot be seen.
            return commitAgain(staged, shipment);
        }
        if (obstacle.needsNewPackage()) {
            return withdraw(staged, obstacle.problem().reason());
        }
        if (finding instanceof Finding.NoTrace) {
            return conclude(finding, EARLIER);
        }
        throw claim.failure(obstacle.problem().and(DeliveryRecord::leftNothing));
    }

    private Receipt send(Staged staged, @Nullable Shipment shipment) throws TransportException {
        TransportSession open = session.get();
        Set<String> known = Set.copyOf(open.warnings());
        try {
            Receipt receipt = open.commit(staged, () -> {
                recordFilesLeftOut(open, staged);
                checkLast(shipment);
            });
            session.answered();
            return receipt;
        } finally {
            warnings = open.warnings().stream()
                    .filter(warning -> !known.contains(warning))
                    .toList();
            leftOut.addAll(open.filesLeftOut());
            session.close();
        }
    }

    /** In one step the upload is part of the commit. Whoever takes over after a crash knows only what is on record. */
    private void recordFilesLeftOut(TransportSession open, Staged staged) {
        Shipment recorded = claim.record().shipment();
        Shipment taken = recorded == null ? null : recorded.without(open.filesLeftOut());
        if (taken != null && !taken.equals(recorded)) {
            claim.advance(record ->
                    record.committing(staged, taken, record.warnings()).warned(open.warnings()));
        }
    }

    private void checkLast(@Nullable Shipment shipment) throws TransportException {
        stoppedBy =
                clearance.byEmbargo(shipment).map(Clearance.Obstacle::problem).orElse(null);
        if (!claim.isHeld()) {
            throw new ClaimLostException();
        }
        if (stoppedBy != null) {
            throw new TransportException(Kind.UNAVAILABLE, stoppedBy.reason()).at(Reach.NOT_BEGUN);
        }
    }

    /** Returns nothing only if the package can never be committed. */
    private Optional<Receipt> afterOwnCommit(Staged staged, TransportException failed) {
        if (failed.reach() == Reach.CUT_SHORT && !claim.isHeld()) {
            // Asking removes a partial file, which by now may be a successor's upload.
            throw new ClaimLostException();
        }
        if (failed.reach() == Reach.CUT_SHORT && failed.kind().hadNoEffect()) {
            // Asking could only mislead: a file with a gap in it has the size of a whole one.
            return Optional.empty();
        }
        if (failed.reach() == Reach.NOT_BEGUN) {
            return removeUncommitted(staged);
        }
        Finding finding = askAfter(failed, staged, failed.getMessage());
        if (!mayBeWaiting(finding)) {
            return conclude(finding, failed.getMessage(), false);
        }
        if (finding instanceof Finding.NoTrace none) {
            throw session.failure(failed, Problem.notSent(failed.getMessage() + ", and " + none.detail()));
        }
        // After any other failure the next attempt commits the same package.
        if (failed.kind() != Kind.REFUSED) {
            throw failure(failed, UnaryOperator.identity());
        }
        return withdraw(staged, failed.getMessage());
    }

    /** An earlier attempt's commit may still be on its way, so nothing that this one is told proves anything. */
    private Optional<Receipt> commitAgain(Staged staged, @Nullable Shipment shipment) {
        try {
            return Optional.of(send(staged, shipment));
        } catch (TransportException failed) {
            Finding finding = askAfter(failed, staged, failed.getMessage());
            boolean isLasting = !RepositorySession.mayPass(failed);
            if (!mayBeWaiting(finding) || (finding instanceof Finding.NoTrace && isLasting)) {
                return conclude(finding, failed.getMessage());
            }
            if (isLasting && trigger.isOperator()) {
                return withdraw(staged, failed.getMessage());
            }
            throw failure(failed, UnaryOperator.identity());
        }
    }

    /** No commit of this package has left, so its name is given up first, and it does not matter if it stays behind. */
    private Optional<Receipt> removeUncommitted(Staged staged) {
        // The write fails if a successor may be committing the package, which must then not be removed.
        claim.advance(DeliveryRecord::unstaged);
        try {
            if (session.get().inquire(staged) instanceof Finding.Waiting) {
                session.get().discard(staged);
            }
        } catch (TransportException e) {
            LOG.warn(
                    "An unfinished upload of {} may be left in the repository: {}", staged.reference(), e.getMessage());
        }
        return Optional.empty();
    }

    /** Makes way for a new package, unless a commit that has left gets there first. */
    private Optional<Receipt> withdraw(Staged staged, String why) {
        claim.advance(UnaryOperator.identity());
        try {
            session.get().discard(staged);
            return Optional.empty();
        } catch (TransportException e) {
            session.close();
            String what = why + ". Removing the staged package failed: ";
            Finding finding = askAfter(e, staged, what + e.getMessage());
            if (!(finding instanceof Finding.Waiting)) {
                return conclude(finding, what + e.getMessage());
            }
            // Otherwise a package that can be neither committed nor removed would block its Deposit for good.
            if (trigger == Trigger.FORCED && e.kind() == Kind.REFUSED) {
                return Optional.empty();
            }
            throw session.failure(e, Problem.of(e, what));
        }
    }

    private Finding askAfter(TransportException failed, Staged staged, String what) {
        try {
            return session.get().inquire(staged);
        } catch (TransportException e) {
            throw session.failure(failed, unanswered(what, e).and(record -> record.warned(warnings)));
        }
    }

    /** The package stays on record, and the next attempt asks again, whatever the code of either failure. */
    private static Problem unanswered(String what, TransportException question) {
        return Problem.notSent(what + ", and asking about it failed: " + question.getMessage());
    }

    private Optional<Receipt> conclude(Finding finding, String what) {
        return conclude(finding, what, trigger == Trigger.FORCED);
    }

    /** Acts on an answer that leaves nothing to commit. Only a person's force makes "no trace" mean "not there". */
    private Optional<Receipt> conclude(Finding finding, String what, boolean forced) {
        session.answered();
        if (finding instanceof Finding.Committed committed) {
            return Optional.of(committed.receipt());
        }
        if (finding instanceof Finding.NoTrace && provenDelivered.getAsBoolean()) {
            return Optional.of(Receipt.BARE);
        }
        if (finding instanceof Finding.NoTrace none && !forced) {
            throw claim.failure(
                    Problem.unknown("it is unknown whether the package arrived: " + what + ", and " + none.detail()));
        }
        return Optional.empty();
    }

    private static boolean mayBeWaiting(Finding finding) {
        return finding instanceof Finding.Waiting || (finding instanceof Finding.NoTrace none && none.mayBeWaiting());
    }

    private DepositServicesRuntimeException failure(TransportException failed, UnaryOperator<DeliveryRecord> learnt) {
        return stoppedBy != null
                ? claim.failure(stoppedBy.and(learnt))
                : session.failure(failed, Problem.of(failed, "").and(learnt));
    }
}
