package pass.deposit.workflow;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.assembler.archive.PackageTooLargeException;
import pass.deposit.assembler.archive.Packager;
import pass.deposit.config.Destination;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Staged;
import pass.deposit.spool.Spool;
import pass.deposit.state.Claim;
import pass.deposit.state.ClaimLostException;
import pass.deposit.state.DepositServicesErrorHandler;
import pass.deposit.state.DepositServicesRuntimeException;
import pass.deposit.state.Problem;
import pass.deposit.state.Threads;
import pass.deposit.state.Trigger;
import pass.deposit.store.ContentException;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;

/** Carries one Submission to one Repository, or carries on where an earlier attempt stopped. */
final class DepositTask implements DepositServicesErrorHandler.Rejectable {
    private static final Logger LOG = LoggerFactory.getLogger(DepositTask.class);
    private static final Duration OPERATORS_PATIENCE = Duration.ofMinutes(10);

    private static final int MOST_REFUSALS = 20;

    private final Workshop shop;
    private final DepositOrder order;
    private final @Nullable Destination destination;
    private final CompletableFuture<Optional<Deposit>> result = new CompletableFuture<>();

    private volatile Runnable beforeEnd = () -> {};

    DepositTask(Workshop shop, DepositOrder order) {
        this.shop = shop;
        this.order = order;
        this.destination = shop.destinations().find(order.repository()).orElse(null);
    }

    /** The Deposit as this task left it, or nothing if the task could not have it. */
    CompletableFuture<Optional<Deposit>> result() {
        return result;
    }

    DepositOrder order() {
        return order;
    }

    String repositoryKey() {
        return destination == null ? "" : destination.key();
    }

    /** The step runs before anyone hears of the result, so that what they do next finds this task gone. */
    void beforeEnd(Runnable step) {
        beforeEnd = step;
    }

    @Override
    public void run() {
        Optional<Deposit> after;
        try (Pauses.Turn turn = shop.pauses().ask(repositoryKey(), order.trigger())) {
            // A retry that is due waits out the pause, without counting as another failure.
            boolean waits = turn.refusal().isPresent() && order.deposit().status() == DepositStatus.FAILED;
            after = waits ? Optional.empty() : claim().map(claim -> guarded(claim, turn));
        } catch (RuntimeException | Error e) {
            beforeEnd.run();
            result.completeExceptionally(e);
            return;
        }
        beforeEnd.run();
        result.complete(after);
    }

    @Override
    public DepositServicesRuntimeException reject() {
        beforeEnd.run();
        result.complete(Optional.empty());
        return new DepositServicesRuntimeException(
                new Problem(
                        Problem.Kind.PASSING,
                        "no worker could take " + order.deposit().id()),
                order.stored() == null ? null : order.deposit(),
                null);
    }

    private Optional<Claim> claim() {
        String name = destination == null
                ? null
                : destination
                        .assembler()
                        .packageName(order.submission().id(), shop.clock().instant());
        return shop.claims().take(order.deposit(), order.stored(), order.trigger(), name);
    }

    /** An embargo is proved before the next Deposit is sent, and not only at the first poll. */
    private Deposit guarded(Claim claim, Pauses.Turn turn) {
        try (claim) {
            if (destination == null
                    || !destination.transport().reportsStatus()
                    || shop.embargoes().runningUntil(order.submission()).isEmpty()) {
                return work(claim, turn, Optional.empty());
            }
            return shop.holds().guard(order.repository().id(), hold -> {
                Deposit after = work(claim, turn, hold);
                return after.status() == DepositStatus.SUBMITTED ? shop.poller().verifyEmbargo(after) : after;
            });
        }
    }

    private Deposit work(Claim claim, Pauses.Turn turn, Optional<String> hold) {
        try (claim) {
            try {
                record(claim, deliver(claim, turn, hold));
            } catch (ClaimLostException e) {
                logLoss();
            } catch (DepositServicesRuntimeException e) {
                fail(claim, e);
            } catch (StoreUnavailableException e) {
                throw e;
            } catch (RuntimeException | Error e) {
                fail(claim, DepositServicesRuntimeException.unexpected(claim.deposit(), e));
            }
        }
        return claim.deposit();
    }

    private Receipt deliver(Claim claim, Pauses.Turn turn, Optional<String> hold) {
        if (destination == null) {
            throw unsent(claim, Problem.Kind.LASTING, shop.destinations().explainMissing(order.repository()));
        }
        turn.refusal().ifPresent(reason -> {
            throw unsent(claim, Problem.Kind.PASSING, reason);
        });
        Problem obstacle = superseded(claim)
                .or(() -> hold.map(reason -> new Problem(Problem.Kind.PASSING, reason)))
                .orElse(null);
        if (obstacle != null) {
            return committedEarlier(claim, destination.transport())
                    .orElseThrow(() -> new DepositServicesRuntimeException(
                            obstacle.and(DeliveryRecord::leftNothing), claim.deposit(), null));
        }
        Handover handover = new Handover(
                destination.transport(), claim, turn, () -> shop.verdicts().hasUnlinkedCopy(claim.deposit()));
        return handover.resume(order.trigger()).orElseGet(() -> send(claim, destination.assembler(), handover));
    }

    /** A researcher who was shown the failure may have submitted the paper again. */
    private Optional<Problem> superseded(Claim claim) {
        if (claim.deposit().status() != DepositStatus.FAILED || order.trigger() == Trigger.FORCED) {
            return Optional.empty();
        }
        return shop.resubmissions()
                .laterThan(order.submission(), order.repository().id())
                .map(later -> new Problem(
                        Problem.Kind.LASTING, Resubmissions.explain(later), record -> record.superseded(later)));
    }

    private DepositSubmission contents() {
        DepositSubmission contents = order.contents().get();
        List<String> warnings = new ArrayList<>(shop.resubmissions()
                .warnings(order.submission(), order.repository().id()));
        warnings.addAll(contents.warnings());
        return new DepositSubmission(
                contents.id(),
                contents.submittedDate(),
                contents.metadata(),
                contents.article(),
                contents.submitter(),
                contents.awards(),
                contents.files(),
                warnings);
    }

    /** A package that an earlier attempt committed has arrived, whatever now stands in the way of sending one. */
    private Optional<Receipt> committedEarlier(Claim claim, Transport transport) {
        Staged staged = claim.record().staged();
        if (staged == null) {
            return Optional.empty();
        }
        try (TransportSession session = transport.open()) {
            Finding finding = session.inquire(staged);
            if (finding instanceof Finding.NoTrace none) {
                if (shop.verdicts().hasUnlinkedCopy(claim.deposit())) {
                    return Optional.of(Receipt.BARE);
                }
                throw unsent(
                        claim,
                        Problem.Kind.UNSETTLED,
                        "it is unknown whether the package of an earlier attempt arrived: " + none.detail());
            }
            return finding instanceof Finding.Committed committed ? Optional.of(committed.receipt()) : Optional.empty();
        } catch (TransportException e) {
            throw unsent(
                    claim,
                    e.kind() == TransportException.Kind.REFUSED ? Problem.Kind.LASTING : Problem.Kind.PASSING,
                    "an earlier attempt may have handed the package over, and asking about it failed: "
                            + e.getMessage());
        }
    }

    private Receipt send(Claim claim, Assembler assembler, Handover handover) {
        try (Spool.Scratch file = shop.spool().newFile()) {
            SpooledPackage spooled = new Packager(
                            assembler, order.files(), shop.settings().limits().packageBytes())
                    .build(
                            contents(),
                            requireNonNull(claim.record().packageName()),
                            shop.clock().instant(),
                            file.path());
            return handover.send(
                    new Parcel(spooled, claim::isHeld),
                    () -> persistently(() -> superseded(claim)).ifPresent(problem -> {
                        throw new DepositServicesRuntimeException(problem, claim.deposit(), null);
                    }));
        } catch (UnusableSubmissionException | PackageTooLargeException e) {
            throw unsent(claim, Problem.Kind.LASTING, "the Submission cannot be packaged: " + e.getMessage());
        } catch (ContentException e) {
            // If Fedora as a whole is away this throws, and nothing is marked as failed.
            shop.store().ping();
            throw unsent(
                    claim,
                    switch (e.kind()) {
                        case MISSING -> Problem.Kind.LASTING;
                        case INTERRUPTED -> Problem.Kind.PASSING;
                        case CORRUPT -> Problem.Kind.DOUBTFUL;
                    },
                    String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw unsent(
                    claim,
                    Problem.Kind.PASSING,
                    "the package could not be written to the spool, "
                            + shop.spool().folder() + " (" + Text.cause(e)
                            + "). Make room there, or set PASS_DEPOSIT_SPOOL_DIR to a larger disk");
        }
    }

    /** Waits for Fedora if need be: a repository that takes packages away at once could not tell us again. */
    private void record(Claim claim, Receipt receipt) {
        URI copy = null;
        try {
            copy = persistently(() -> shop.verdicts()
                            .createCopy(
                                    claim.deposit(),
                                    order.submission().request().publication(),
                                    receipt.accepted() ? CopyStatus.COMPLETE : CopyStatus.IN_PROGRESS,
                                    blank -> blank.at(receipt.item())))
                    .map(Stored::id)
                    .orElse(null);
        } catch (StoreUnavailableException e) {
            shop.store().ping();
            LOG.warn(
                    "Deposit {} was delivered, but gets no RepositoryCopy until its verdict: {}",
                    claim.deposit().id(),
                    e.getMessage());
        }
        URI created = copy;
        Deposit delivered = persistently(() -> claim.delivered(receipt, created));
        if (delivered.isTerminal()) {
            shop.verdicts().follow(delivered);
        }
    }

    /**
     * Tries until the outage ends, unless an operator's command is waiting. A write that Fedora keeps refusing while it
     * is up is given up.
     */
    private <T> T persistently(Supplier<T> write) {
        Instant limit = order.trigger().isOperator() ? shop.clock().instant().plus(OPERATORS_PATIENCE) : Instant.MAX;
        BooleanSupplier overdue = () -> shop.clock().instant().isAfter(limit);
        int refusals = 0;
        while (true) {
            try {
                return write.get();
            } catch (StoreUnavailableException e) {
                refusals = shop.gate().waitOutOutage(overdue) ? 0 : refusals + 1;
                if (refusals == MOST_REFUSALS || overdue.getAsBoolean() || !Threads.sleep(Duration.ofMillis(500))) {
                    throw e;
                }
            }
        }
    }

    private void fail(Claim claim, DepositServicesRuntimeException failure) {
        if (claim.wasLost()) {
            logLoss();
        } else {
            shop.errors().handleError(failure);
        }
    }

    private void logLoss() {
        LOG.warn(
                "Stopped work on {}: its lease could not be renewed in time, or another instance took it over",
                order.deposit().id());
    }

    private static DepositServicesRuntimeException unsent(Claim claim, Problem.Kind kind, String reason) {
        return new DepositServicesRuntimeException(
                new Problem(kind, reason, DeliveryRecord::leftNothing), claim.deposit(), null);
    }
}
