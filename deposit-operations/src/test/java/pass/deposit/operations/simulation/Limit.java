package pass.deposit.operations.simulation;

/** The only excuses that the promises' checks accept. Each is one of the manual's limits, under this heading. */
enum Limit {
    FORCED("Forced resends"),
    NO_TRACE("Unknown outcomes"),
    WITHDRAWN("Replaced drafts"),
    ONE_STEP("One-step mode"),
    REFUSAL("Refusals"),
    ERASED_RECORD("Erased records"),
    CLEARED_VERDICT("Cleared verdicts"),
    INTERRUPTED_COMMAND("Interrupted commands");

    final String heading;

    Limit(String heading) {
        this.heading = heading;
    }
}
