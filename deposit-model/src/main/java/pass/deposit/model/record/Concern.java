package pass.deposit.model.record;

import pass.deposit.model.WireValue;

/** Something about a delivered item that needs a person, although its Deposit has not failed. */
public record Concern(Kind kind, String detail) {
    /** What is wrong. */
    public enum Kind implements WireValue {
        /** The public could read a file that is under embargo. */
        OPEN_EMBARGO,
        /** Asking as the public did not show whether the files are closed. */
        UNVERIFIED_EMBARGO,
        /** The repository has sent the item back to its depositor. */
        RETURNED
    }

    /** Whether the item cannot go on until someone acts in the repository. */
    public boolean stallsCopy() {
        return kind != Kind.UNVERIFIED_EMBARGO;
    }
}
