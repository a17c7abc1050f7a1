package pass.deposit.operations.request;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.WireValue;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.workflow.status.ItemDoubt;

/**
 * What became of one target.
 *
 * @param detail in the service's or the server's own words. It may be empty
 * @param doubts why the item's address needs a second yes
 * @param left the {@link #standing} in which it left the target, if the outcome describes that
 */
public record RequestOutcome(
        Ending ending,
        String detail,
        List<ItemDoubt> doubts,
        @Nullable String left) {
    public RequestOutcome(Ending ending, String detail) {
        this(ending, detail, List.of(), null);
    }

    /** All that an outcome may tell of a case. While this stays the same, the outcome is still true. */
    static String standing(CaseView row) {
        return row.token() + " " + row.diagnosis().recorded() + " "
                + row.entry().remoteState();
    }

    /** For a check: whether the case shows the status that was asked for. */
    public boolean tellsStatus() {
        return ending == Ending.DONE || ending == Ending.NOT_ASKED;
    }

    public boolean mayBeUnrecorded() {
        return ending == Ending.NOT_BEGUN || ending == Ending.BROKEN_OFF;
    }

    /** Whether nothing was done, and the person can put that right in the form. */
    public boolean returnsToForm() {
        return ending == Ending.NO_SUCH_ITEM || ending == Ending.DOUBTED;
    }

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
        /** The repository was not asked for the status, which is known or cannot be asked for. */
        NOT_ASKED,
        /** It was recorded as delivered, and not as accepted, because of its embargo. */
        WITHHELD,
        NO_SUCH_ITEM,
        /** The item's address needs a second yes. */
        DOUBTED,
        /** The store was away before anything was written. */
        NOT_BEGUN,
        /** The store or the service broke off, so the action may or may not have been done. */
        BROKEN_OFF
    }
}
