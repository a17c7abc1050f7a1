package pass.deposit.workflow.delivery;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Embargo;
import pass.deposit.model.record.Shipment;
import pass.deposit.workflow.delivery.Clearance.Obstacle;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.embargo.EmbargoHolds;
import pass.deposit.workflow.embargo.EmbargoReader;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.state.Problem;
import pass.deposit.workflow.status.StatusPoller;

/** Lets a package be committed only with the embargo that PASS has just then, and never past a hold. */
public final class EmbargoGuard {
    /** The promise is 5 seconds. The rest is for the commit to leave. */
    private static final Duration LONGEST_TRUST = Duration.ofMillis(4_500);

    private static final int MOST_READINGS = 3;

    private final EmbargoReader reader;
    private final EmbargoHolds holds;
    private final StatusPoller poller;
    private final EmbargoChanges changes;
    private final Platform platform;

    public EmbargoGuard(
            EmbargoReader reader, EmbargoHolds holds, StatusPoller poller, EmbargoChanges changes, Platform platform) {
        this.changes = changes;
        this.reader = reader;
        this.holds = holds;
        this.poller = poller;
        this.platform = platform;
    }

    Watch begin(DepositOrder order) {
        return new Watch(order);
    }

    /** What one attempt knows of the embargo and the hold. A quick delivery goes by the reading that started it. */
    final class Watch implements AutoCloseable {
        private final DepositOrder order;
        private final EmbargoHolds.@Nullable Turn turn;
        private Embargo inPass;
        private long readAt;
        /** The hold is read when it is first needed, and so never before the embargo. */
        private boolean knowsHold;

        private Optional<String> hold = Optional.empty();

        private Watch(DepositOrder order) {
            this.order = order;
            inPass = reader.of(order.submission());
            readAt = order.parent().readAt();
            turn = isHoldable() ? holds.awaitTurn(order.repository().id()) : null;
        }

        /** The hold that stands in the way, by the last reading. */
        Optional<Problem> hold() {
            if (!knowsHold) {
                hold = isHoldable() ? holds.reason(order.repository().id()) : Optional.empty();
                knowsHold = true;
            }
            return hold.map(Problem::notSent);
        }

        /** The shipment is absent for a package that an earlier release staged, whose embargo is not on record. */
        Optional<Obstacle> obstacleTo(@Nullable Shipment shipment) {
            if (!readAfresh()) {
                return waitFor(Problem.notSent("it was not committed, because PASS took more than "
                        + LONGEST_TRUST.toMillis() + " ms each time that it was asked for the embargo"));
            }
            if (inPass instanceof Embargo.Unreadable) {
                return waitFor(Problem.refused("it was not committed, because PASS now has " + inPass.describe()));
            }
            Embargo packaged = Embargo.of(shipment == null ? null : shipment.embargoEnd());
            if (!packaged.agreesWith(inPass, reader.today())) {
                String reason = "the package was not committed, and is made anew: PASS now has " + inPass.describe()
                        + (shipment == null ? "" : ", and the package had " + packaged.describe());
                return Optional.of(new Obstacle(Problem.notSent(reason), true));
            }
            return hold().flatMap(this::waitFor);
        }

        /** Has an embargo proved before the next embargoed Deposit is sent, and not only at the first poll. */
        Deposit prove(Deposit deposit) {
            Deposit after = isHoldable() && deposit.status() == DepositStatus.SUBMITTED
                    ? poller.verifyEmbargo(deposit)
                    : deposit;
            if (turn != null
                    && after.wasDelivered()
                    && after.concern().isEmpty()
                    && after.delivery().pollErrorsSince() == null) {
                turn.passed();
            }
            // The message about an edit is done with while a Deposit is failed, although its package may have arrived
            // by then.
            return order.stored().entity().status() == DepositStatus.FAILED ? changes.note(after) : after;
        }

        /** The time is taken before asking, since PASS may have answered from any moment after that. */
        private boolean readAfresh() {
            for (int readings = 0; readings < MOST_READINGS; readings++) {
                if (!isFresh()) {
                    long asked = platform.nanoTime();
                    inPass = reader.read(order.submission().id());
                    readAt = asked;
                    knowsHold = false;
                }
                var unused = hold();
                if (isFresh()) {
                    return true;
                }
            }
            return false;
        }

        private boolean isFresh() {
            return platform.nanoTime() - readAt <= LONGEST_TRUST.toNanos();
        }

        /** Only a repository that reports on its items can have been found to expose one. */
        private boolean isHoldable() {
            Destination destination = order.destination();
            return destination != null
                    && destination.transport().reportsStatus()
                    && !order.parent().isTest()
                    && inPass instanceof Embargo.Until
                    && !inPass.isOver(reader.today());
        }

        private Optional<Obstacle> waitFor(Problem problem) {
            return Optional.of(new Obstacle(problem, false));
        }

        @Override
        public void close() {
            if (turn != null) {
                turn.close();
            }
        }
    }
}
