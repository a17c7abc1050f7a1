package pass.deposit.dspace;

import pass.deposit.model.WireValue;

/** What can become of an item. */
public enum ItemState implements WireValue {
    /** It was never submitted. */
    DRAFT,
    IN_REVIEW,
    /** An administrator has ended its review with no verdict. It is a draft again, under a new id. */
    RETURNED,
    /** A reviewer has sent it back. It is a draft again, under a new id. */
    REJECTED,
    /** It was archived. A newer version may have replaced it since. */
    ARCHIVED,
    WITHDRAWN,
    /** It has a handle, and is neither archived, in review nor a draft. */
    STRANDED,
    DELETED
}
