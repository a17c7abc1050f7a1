package pass.deposit.index;

/** The searches by status. They are fixed, so no user's text is ever part of one. */
public enum Query {
    FAILED_DEPOSITS("Deposit", term("depositStatus", "failed"), ""),
    DEPOSITS_WITHOUT_STATUS("Deposit", "", "{\"exists\": {\"field\": \"depositStatus\"}}"),
    SUBMITTED_DEPOSITS("Deposit", term("depositStatus", "submitted"), ""),
    ALL_DEPOSITS("Deposit", "", ""),
    WAITING_SUBMISSIONS(
            "Submission",
            term("aggregatedDepositStatus", "not-started") + "," + term("submitted", "true"),
            term("source", "other")),
    SUBMISSIONS_IN_PROGRESS("Submission", term("aggregatedDepositStatus", "in-progress"), ""),
    /** Accepted, with a copy that another program had not completed yet. */
    ACCEPTED_SUBMISSIONS_NOT_COMPLETE(
            "Submission",
            term("aggregatedDepositStatus", "accepted")
                    + ",{\"terms\": {\"submissionStatus\": [\"submitted\", \"needs-attention\"]}}",
            ""),
    FAILED_SUBMISSIONS("Submission", term("aggregatedDepositStatus", "failed"), "");

    private final String json;

    Query(String type, String required, String excluded) {
        json = "{\"bool\": {\"filter\": [" + term("@type", type) + (required.isEmpty() ? "" : "," + required)
                + "], \"must_not\": [" + excluded + "]}}";
    }

    String json() {
        return json;
    }

    private static String term(String field, String value) {
        return "{\"term\": {\"" + field + "\": \"" + value + "\"}}";
    }
}
