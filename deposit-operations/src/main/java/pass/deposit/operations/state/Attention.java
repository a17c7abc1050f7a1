package pass.deposit.operations.state;

import pass.deposit.model.WireValue;

/** Why something needs a person, in the order in which a report lists it. */
public enum Attention implements WireValue {
    OPEN_EMBARGO("Open embargo"),
    UNVERIFIED_EMBARGO("Unverified embargo"),
    ITEM_GONE("Item gone"),
    FILES_CHANGED("Files changed"),
    STILL_CLOSED("Still closed"),
    UNKNOWN_OUTCOME("Unknown outcome"),
    FAILED("Failed"),
    FAILED_SUBMISSION("Failed Submission"),
    RETURNED("Sent back"),
    EMBARGO_CHANGED("Embargo changed"),
    REPOSITORY_WARNING("Repository warning"),
    REPOSITORY_UNAUDITED("Repository cannot be audited"),
    POSSIBLE_DUPLICATE("Possible duplicate"),
    OVERDUE("Overdue"),
    MIXED_VERDICTS("Mixed verdicts"),
    INHERITED("Inherited"),
    UNREADABLE("Unreadable");

    private final String heading;

    Attention(String heading) {
        this.heading = heading;
    }

    public String heading() {
        return heading;
    }
}
