package pass.deposit.store.fedora;

import pass.deposit.store.Query;

/** Writes the searches by status for Elasticsearch. */
final class IndexQueries {
    private static final String AGGREGATE = "aggregatedDepositStatus";

    static final String UNENDED_DEPOSITS =
            all("Deposit", "", "{\"terms\": {\"depositStatus\": [\"accepted\", \"rejected\"]}}");
    static final String ACCEPTED_DEPOSITS = all("Deposit", term("depositStatus", "accepted"), "");
    static final String REJECTED_DEPOSITS = all("Deposit", term("depositStatus", "rejected"), "");
    static final String UNENDED_COPIES =
            all("RepositoryCopy", "", "{\"terms\": {\"copyStatus\": [\"complete\", \"rejected\"]}}");

    private IndexQueries() {}

    static String json(Query query) {
        return switch (query) {
            case FAILED_DEPOSITS -> all("Deposit", term("depositStatus", "failed"), "");
            case DEPOSITS_WITHOUT_STATUS -> all("Deposit", "", "{\"exists\": {\"field\": \"depositStatus\"}}");
            // The index does not see the record, so it cannot tell which failures have a retry to come.
            case UNFINISHED_DEPOSITS ->
                "{\"bool\": {\"should\": [" + json(Query.DEPOSITS_WITHOUT_STATUS) + "," + json(Query.FAILED_DEPOSITS)
                        + "]}}";
            case SUBMITTED_DEPOSITS -> all("Deposit", term("depositStatus", "submitted"), "");
            case ALL_DEPOSITS -> all("Deposit", "", "");
            case WAITING_SUBMISSIONS ->
                all(
                        "Submission",
                        term(AGGREGATE, "not-started") + "," + term("submitted", "true"),
                        term("source", "other"));
            case SUBMISSIONS_IN_PROGRESS -> all("Submission", term(AGGREGATE, "in-progress"), "");
            case ACCEPTED_SUBMISSIONS_NOT_COMPLETE ->
                all(
                        "Submission",
                        term(AGGREGATE, "accepted")
                                + ",{\"terms\": {\"submissionStatus\": [\"submitted\", \"needs-attention\"]}}",
                        "");
            case FAILED_SUBMISSIONS -> all("Submission", term(AGGREGATE, "failed"), "");
        };
    }

    private static String all(String type, String required, String excluded) {
        return "{\"bool\": {\"filter\": [" + term("@type", type) + (required.isEmpty() ? "" : "," + required)
                + "], \"must_not\": [" + excluded + "]}}";
    }

    private static String term(String field, String value) {
        return "{\"term\": {\"" + field + "\": \"" + value + "\"}}";
    }
}
