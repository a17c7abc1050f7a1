package pass.deposit.store.passcore;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which rows of the Deposits' table belong to each Submission. pass-core has no index for that, so each search tests every
 * row, and a report's time would grow with the square of its length.
 */
final class DepositIndex {
    /** Rows that are added later have higher ids. So have, within this margin, those that were not committed yet. */
    private static final int RECENT = 1000;

    /** The rows' numbers, with commas between them. */
    private final Map<String, String> rows = new HashMap<>();

    private long highest;

    static DepositIndex read(JsonApi api) {
        DepositIndex index = new DepositIndex();
        api.scan("deposit", "id>0", JsonApi.parameter("fields[deposit]", "submission,depositStatusRef"), page -> {
            page.hits().forEach(index::add);
            return List.of();
        });
        return index;
    }

    void add(JsonApiRow row) {
        highest = Math.max(highest, Long.parseLong(row.number()));
        Optional.ofNullable(row.link("submission"))
                .or(() -> Companion.submissionOf(row))
                .ifPresent(submission -> rows.merge(submission, row.number(), (known, more) -> known + "," + more));
    }

    /** A filter that the database answers by its primary key, and that every row of these Submissions passes. */
    String candidates(Stream<String> submissions) {
        String known = submissions.map(rows::get).filter(Objects::nonNull).collect(joining(","));
        String recent = "id>" + Math.max(0, highest - RECENT);
        return known.isEmpty() ? recent : "(id=in=(" + known + ")," + recent + ")";
    }
}
