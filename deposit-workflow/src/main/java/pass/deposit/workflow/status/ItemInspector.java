package pass.deposit.workflow.status;

import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Concern;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.TransportException;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.embargo.EmbargoHolds;
import pass.deposit.workflow.embargo.EmbargoProof;
import pass.deposit.workflow.embargo.EmbargoVerifier;
import pass.deposit.workflow.state.Verdict;
import pass.deposit.workflow.state.Verdicts;

/** Asks a repository about a delivered item, proves its embargo once it is published, and records what was found. */
public final class ItemInspector {
    private final Verdicts verdicts;
    private final EmbargoVerifier embargoes;
    private final EmbargoHolds holds;
    private final EmbargoChanges changes;
    private final Clock clock;

    public ItemInspector(
            Verdicts verdicts, EmbargoVerifier embargoes, EmbargoHolds holds, EmbargoChanges changes, Clock clock) {
        this.changes = changes;
        this.verdicts = verdicts;
        this.embargoes = embargoes;
        this.holds = holds;
        this.clock = clock;
    }

    /** An embargo is proved even where polling is off. */
    boolean hasToAsk(Deposit deposit, Destination destination) {
        return destination.polled() || (destination.transport().reportsStatus() && embargoes.awaitsProof(deposit));
    }

    /** Only a person ends an open embargo. The link is written again, since PASS's tools may have overwritten it. */
    PollResult keepHold(Deposit deposit) {
        holds.place(deposit);
        verdicts.alignCopy(deposit);
        return new PollResult.NotAsked(deposit, PollResult.NotAsked.Cause.OPEN_EMBARGO);
    }

    PollResult inspect(Deposit deposit, String statusRef, Destination destination) throws TransportException {
        RemoteStatus remote =
                destination.transport().status(statusRef, deposit.delivery().staged());
        DepositStatus mapped =
                destination.polled() ? destination.mapping().statusOf(remote.state()) : DepositStatus.SUBMITTED;
        boolean isShown = remote.published() || mapped == DepositStatus.ACCEPTED;
        if (isShown) {
            var unused = changes.note(deposit);
        }
        EmbargoProof found = isShown
                ? embargoes.verify(deposit, statusRef, destination.transport()).orElse(null)
                : null;
        // A mapping may accept an item in review. Its files are all closed then, which proves nothing.
        boolean early = found != null && found.result() == EmbargoProof.Result.CLOSED && !remote.published();
        return record(deposit, remote, early ? DepositStatus.SUBMITTED : mapped, early ? null : found);
    }

    Optional<EmbargoProof> prove(Deposit deposit, Destination destination) {
        String statusRef = deposit.statusRef();
        return statusRef == null
                ? embargoes.unverifiable(deposit)
                : embargoes.verify(deposit, statusRef, destination.transport());
    }

    /** An embargo that can never be asked about needs a person. */
    Deposit flagUnverifiable(Deposit deposit) {
        return embargoes
                .unverifiable(deposit)
                .map(proof -> verdicts.note(deposit.id(), record -> proof.recordIn(record, clock.instant())))
                .orElse(deposit);
    }

    private PollResult record(
            Deposit deposit, RemoteStatus remote, DepositStatus mapped, @Nullable EmbargoProof proof) {
        if (proof != null && proof.result() == EmbargoProof.Result.OPEN) {
            holds.place(deposit);
        }
        boolean withheld = proof != null && proof.withholdsVerdict();
        DepositStatus status = withheld ? DepositStatus.SUBMITTED : mapped;
        Optional<String> returned = Optional.ofNullable(remote.returnedBecause());
        String detail = remote.state()
                + returned.filter(why -> status.isTerminal()).map(": "::concat).orElse("");
        Concern sentBack = returned.filter(why -> !status.isTerminal())
                .map(why -> new Concern(Concern.Kind.RETURNED, "the repository has sent the item back: " + why))
                .orElse(null);
        Deposit after = verdicts.apply(
                deposit.id(), new Verdict(status, remote.state(), detail, remote.item(), null), record -> {
                    // Another instance has found the item open since this one asked, which was before its publication.
                    if (record.has(Concern.Kind.OPEN_EMBARGO) && !deposit.hasOpenEmbargo() && !status.isTerminal()) {
                        return record;
                    }
                    return proof == null
                            ? record.concerned(sentBack, clock.instant())
                            : proof.recordIn(record, clock.instant());
                });
        holds.tidy(deposit, after);
        return new PollResult.Read(after, detail, withheld);
    }
}
