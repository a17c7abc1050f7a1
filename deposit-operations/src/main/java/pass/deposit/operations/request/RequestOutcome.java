package pass.deposit.operations.request;

import pass.deposit.model.WireValue;

/**
 * What became of one target.
 *
 * @param detail in the service's or the server's own words. It may be empty
 */
public record RequestOutcome(Ending ending, String detail) {
    /** The console has words for each. */
    public enum Ending implements WireValue {
        DONE,
        FAILED,
        /** It is no longer as the page showed it. */
        OVERTAKEN,
        /** Someone else's request for it is under way. The detail is their name. */
        BUSY,
        /** The action does not apply. */
        REFUSED,
        /** The store or the service broke off, so the action may or may not have been done. */
        BROKEN_OFF
    }
}
