package pass.deposit.workflow.state;

import pass.deposit.model.WireValue;

/** What a person has found out, or decided, about a Deposit. */
public enum Resolution implements WireValue {
    /** The package did arrive. */
    DELIVERED,
    /** The package did not arrive. */
    NOT_DELIVERED,
    ACCEPTED,
    REJECTED,
    /** Nothing more is to be done. */
    CLOSED,
    /** A closed case needs attention again. Nothing is sent. */
    REOPENED,
    /** The delivered item is at this address, and at no other. Its status stays. */
    LOCATED;

    public boolean takesItem() {
        return this == DELIVERED || this == ACCEPTED || this == REJECTED || this == LOCATED;
    }
}
