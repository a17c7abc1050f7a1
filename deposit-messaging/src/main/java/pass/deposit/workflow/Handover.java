package pass.deposit.workflow;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Staged;
import pass.deposit.state.Claim;
import pass.deposit.state.ClaimLostException;
import pass.deposit.state.DepositServicesRuntimeException;
import pass.deposit.state.Problem;
import pass.deposit.state.Trigger;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportSession;

/**
 * Stage, record, commit. Only a package that is named in the delivery record is ever committed, and that name is given
 * up only when the package is known never to have been. Together these are why none is delivered twice.
 */
final class Handover {
    private static final Logger LOG = LoggerFactory.getLogger(Handover.class);

    private final Transport transport;
    private final Claim claim;
    private final Pauses.Turn turn;
    private final BooleanSupplier provenDelivered;

    /** How this task came by the package that it commits. Only one of its own can nobody else be committing. */
    private enum Origin {
        OWN,
        INHERITED,
        INHERITED_BY_OPERATOR
    }

    /** The last argument tells whether Fedora holds other proof of a delivery, if the repository shows none. */
    Handover(Transport transport, Claim claim, Pauses.Turn turn, BooleanSupplier provenDelivered) {
        this.transport = transport;
        this.claim = claim;
        this.turn = turn;
        this.provenDelivered = provenDelivered;
    }

    /** Finishes the commit that an earlier attempt recorded. It returns nothing if a new package must be sent. */
    Optional<Receipt> resume(Trigger trigger) {
        boolean force = trigger == Trigger.FORCED;
        Staged staged = claim.record().staged();
        if (staged == null) {
            return Optional.empty();
        }
        try (TransportSession session = transport.open()) {
            Finding finding = session.inquire(staged);
            // A repository that answers questions may still hang at every commit, so that alone does not end its pause.
            if (finding instanceof Finding.Waiting) {
                return Optional.of(commit(
                        session, staged, trigger.isOperator() ? Origin.INHERITED_BY_OPERATOR : Origin.INHERITED));
            }
            turn.answered();
            if (finding instanceof Finding.Committed committed) {
                return Optional.of(committed.receipt());
            }
            if (finding instanceof Finding.NoTrace none) {
                if (provenDelivered.getAsBoolean()) {
                    return Optional.of(Receipt.BARE);
                }
                if (!force) {
                    throw unsettled("an earlier attempt stopped while it handed the package over", none);
                }
            }
        } catch (TransportException e) {
            if (!force || e.kind() != Kind.REFUSED) {
                throw failure(
                        e,
                        "an earlier attempt may have handed the package over, and asking about it failed: ",
                        DeliveryRecord::leftNothing);
            }
        }
        claim.advance(DeliveryRecord::unstaged);
        return Optional.empty();
    }

    Receipt send(Parcel parcel) {
        return sweepEarlierAttempts(parcel).orElseGet(() -> stageAndCommit(parcel));
    }

    private Receipt stageAndCommit(Parcel parcel) {
        try (TransportSession session = open()) {
            Staged staged = stage(session, parcel);
            try {
                claim.advance(
                        record -> record.committing(staged, parcel.spooled().warnings()));
            } catch (ClaimLostException e) {
                if (!staged.equals(claim.record().staged())) {
                    sweepOwn(parcel);
                }
                throw e;
            }
            return commit(session, staged, Origin.OWN);
        }
    }

    private TransportSession open() {
        try {
            return transport.open();
        } catch (TransportException e) {
            throw failure(e, "", DeliveryRecord::leftNothing);
        }
    }

    private Staged stage(TransportSession session, Parcel parcel) {
        try {
            return session.stage(parcel, claim.attempt());
        } catch (TransportException e) {
            // A server that has stopped answering is not troubled again now. The next attempt sweeps instead.
            if (e.kind() != Kind.NO_REPLY || claim.wasLost()) {
                sweepOwn(parcel);
            }
            throw failure(e, "", UnaryOperator.identity());
        }
    }

    private Receipt commit(TransportSession session, Staged staged, Origin origin) {
        if (!claim.isHeld()) {
            throw new ClaimLostException();
        }
        try {
            Receipt receipt = session.commit(staged);
            turn.answered();
            return receipt;
        } catch (TransportException e) {
            return afterFailedCommit(staged, e, origin);
        }
    }

    private Receipt afterFailedCommit(Staged staged, TransportException failed, Origin origin) {
        boolean surelyNotCommitted = origin == Origin.OWN && failed.kind().hadNoEffect();
        boolean gone = surelyNotCommitted;
        try (TransportSession session = transport.open()) {
            Finding finding = session.inquire(staged);
            if (finding instanceof Finding.Committed committed) {
                turn.answered();
                return committed.receipt();
            }
            if (finding instanceof Finding.NoTrace none && !surelyNotCommitted) {
                throw unsettled(failed.getMessage(), none);
            }
            // With no reply, the server may still be committing it. Otherwise it makes way for a mended package.
            if (finding instanceof Finding.Waiting && failed.kind() != Kind.NO_REPLY && origin != Origin.INHERITED) {
                // The write fails if a successor may be committing the package, which must then not be removed.
                claim.advance(origin == Origin.OWN ? DeliveryRecord::unstaged : UnaryOperator.identity());
                session.discard(staged);
                gone = true;
            }
            gone |= finding instanceof Finding.Incomplete;
        } catch (TransportException e) {
            LOG.debug("Asking about {} failed too: {}", staged.reference(), e.getMessage());
        }
        throw failure(failed, "", gone ? DeliveryRecord::unstaged : UnaryOperator.identity());
    }

    /** Has a session of its own, since a failure to sweep must not spoil the delivery. */
    private Optional<Receipt> sweepEarlierAttempts(Parcel parcel) {
        List<Attempt> earlier = claim.record().unswept().stream()
                .filter(other -> other.number() < claim.attempt().number())
                .toList();
        if (earlier.isEmpty()) {
            return Optional.empty();
        }
        try (TransportSession session = open()) {
            return session.sweep(parcel, earlier);
        } catch (TransportException e) {
            warnOfLeftover(parcel, e);
            return Optional.empty();
        }
    }

    private void sweepOwn(Parcel parcel) {
        try (TransportSession session = transport.open()) {
            session.sweep(parcel, List.of(claim.attempt()));
        } catch (TransportException e) {
            warnOfLeftover(parcel, e);
        }
    }

    private static void warnOfLeftover(Parcel parcel, TransportException e) {
        LOG.warn(
                "An unfinished upload of {} may be left in the repository: {}",
                parcel.spooled().plainName(),
                e.getMessage());
    }

    private DepositServicesRuntimeException unsettled(String what, Finding.NoTrace none) {
        return new DepositServicesRuntimeException(
                new Problem(
                        Problem.Kind.UNSETTLED,
                        "it is unknown whether the package arrived: " + what + ", and " + none.detail()),
                claim.deposit(),
                null);
    }

    private DepositServicesRuntimeException failure(
            TransportException e, String preface, UnaryOperator<DeliveryRecord> learnt) {
        Problem.Kind kind = switch (e.kind()) {
            case UNAVAILABLE, NO_REPLY -> Problem.Kind.PASSING;
            case SERVER_ERROR -> Problem.Kind.DOUBTFUL;
            case REFUSED -> Problem.Kind.LASTING;
        };
        if (kind != Problem.Kind.PASSING) {
            turn.answered();
        } else if (!claim.wasLost()) {
            turn.unavailable(e.getMessage());
        }
        return new DepositServicesRuntimeException(
                new Problem(kind, preface + e.getMessage(), learnt), claim.deposit(), null);
    }
}
