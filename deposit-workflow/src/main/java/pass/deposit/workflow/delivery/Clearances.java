package pass.deposit.workflow.delivery;

import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.StoreGate;

/** Gives each attempt its {@link Clearance} and its {@link DuplicateCheck}. */
public final class Clearances {
    private final StoreGate gate;
    private final Resubmissions resubmissions;
    private final Duplicates duplicates;
    private final EmbargoGuard embargoes;

    public Clearances(StoreGate gate, Resubmissions resubmissions, Duplicates duplicates, EmbargoGuard embargoes) {
        this.gate = gate;
        this.resubmissions = resubmissions;
        this.duplicates = duplicates;
        this.embargoes = embargoes;
    }

    /** It may wait for the turn of an embargoed Deposit. */
    Clearance begin(DepositOrder order, Claim claim) {
        return new Clearance(order, claim, gate, resubmissions, embargoes.begin(order));
    }

    DuplicateCheck duplicateCheck(DepositOrder order, Claim claim) {
        return duplicates.checkOf(order, claim);
    }
}
