package pass.deposit.store.passcore;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.store.SubmissionSearch;

/** Has pass-core's database choose the Submissions of a report, so that one award costs the same however many there are. */
record SubmissionSearches(JsonApi api, ResourceIds ids) {
    /** pass-core takes a date only with exactly three decimals. */
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private static final int GRANTS_AT_ONCE = 200;

    List<String> run(SubmissionSearch search) {
        String filter = "source==pass" + dated("ge", search.from()) + dated("lt", search.before());
        SubmissionSearch.ByAward award = search.award();
        Stream<String> filters = award == null
                ? Stream.of(filter)
                : Lists.partition(grants(award), GRANTS_AT_ONCE).stream()
                        .map(grants -> filter + ";grants.id=in=(" + String.join(",", grants) + ")");
        return filters.flatMap(one -> submissions(one).stream()).distinct().toList();
    }

    private static String dated(String comparison, @Nullable Instant time) {
        return time == null
                ? ""
                : ";(submittedDate=" + comparison + "=" + DATE.format(time) + ",submittedDate=isnull=true)";
    }

    private List<String> grants(SubmissionSearch.ByAward award) {
        String filter = award.fragments().isEmpty()
                ? "id>0"
                : award.fragments().stream()
                        .map(fragment -> "awardNumber=='*" + fragment + "*'")
                        .collect(joining(","));
        return api.scan(
                "grant",
                filter,
                JsonApi.parameter("fields[grant]", "awardNumber"),
                page -> page.hits().stream()
                        .filter(grant -> Optional.ofNullable(grant.text("awardNumber"))
                                .filter(award.isWanted())
                                .isPresent())
                        .map(JsonApiRow::number)
                        .toList());
    }

    private List<String> submissions(String filter) {
        return api.withLongPages()
                .scan(
                        "submission",
                        filter,
                        JsonApi.parameter("fields[submission]", "version"),
                        page -> page.hits().stream()
                                .map(row -> ids.of("submission", row.number()).toString())
                                .toList());
    }
}
