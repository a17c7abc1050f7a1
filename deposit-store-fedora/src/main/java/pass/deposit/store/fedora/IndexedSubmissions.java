package pass.deposit.store.fedora;

import com.google.gson.JsonObject;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import pass.deposit.store.SubmissionSearch;
import pass.deposit.store.fedora.FedoraRequests.View;

/** Finds the Submissions of a report. It judges the documents that the index keeps, and so needs no field to be mapped. */
record IndexedSubmissions(PassIndex index, FedoraResources resources) {
    private static final String GRANTS = "{\"term\": {\"@type\": \"Grant\"}}";
    private static final String SUBMISSIONS = """
            {"bool": {"filter": {"term": {"@type": "Submission"}}, "must_not": {"term": {"source": "other"}}}}""";

    List<String> find(SubmissionSearch search) {
        return Optional.ofNullable(search.award())
                .flatMap(this::grants)
                .map(this::submissionsOf)
                .orElseGet(() -> inPeriod(search));
    }

    /**
     * PASS's index drops the leading digits of an award's number, which is all of NSF's, so it cannot be searched for one.
     * An index that holds no Grant at all cannot tell.
     */
    private Optional<List<String>> grants(SubmissionSearch.ByAward award) {
        List<String> wanted = new ArrayList<>();
        AtomicBoolean holdsGrants = new AtomicBoolean();
        index.forEach(GRANTS, List.of(PassIndex.ID, "awardNumber"), grant -> {
            holdsGrants.set(true);
            if (text(grant, "awardNumber").filter(award.isWanted()).isPresent()) {
                wanted.add(grant.get(PassIndex.ID).getAsString());
            }
        });
        return holdsGrants.get() ? Optional.of(wanted) : Optional.empty();
    }

    /** In PASS only a Submission links to a Grant. */
    private List<String> submissionsOf(List<String> grants) {
        return grants.stream()
                .flatMap(grant -> resources.describe(grant, View.WITH_REFERRERS).stream())
                .flatMap(grant -> resources.outside(grant.referrers(), "grants").stream())
                .distinct()
                .toList();
    }

    private List<String> inPeriod(SubmissionSearch search) {
        List<String> found = new ArrayList<>();
        index.forEach(SUBMISSIONS, List.of(PassIndex.ID, "submittedDate"), submission -> {
            if (text(submission, "submittedDate")
                    .map(date -> mayBeInPeriod(date, search))
                    .orElse(true)) {
                found.add(submission.get(PassIndex.ID).getAsString());
            }
        });
        return found;
    }

    private static boolean mayBeInPeriod(String date, SubmissionSearch search) {
        try {
            return search.isInPeriod(OffsetDateTime.parse(date).toInstant());
        } catch (DateTimeParseException e) {
            return true;
        }
    }

    private static Optional<String> text(JsonObject document, String field) {
        return Optional.ofNullable(document.get(field))
                .filter(value -> value.isJsonPrimitive())
                .map(value -> value.getAsString());
    }
}
