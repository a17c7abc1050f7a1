package pass.deposit.store.passcore;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Which rows of the Deposits' table belong to each Submission. pass-core has no index for that, so each search tests every
 * row, and a report's time would grow with the square of its length.
 *
 * @param rows their numbers, in ascending order
 * @param owners the number of each one's Submission
 */
@SuppressWarnings("ArrayRecordComponent") // As objects they would take ten times the heap.
record DepositIndex(long[] rows, long[] owners) {
    /** Rows that are added later have higher ids. So have, within this margin, those that were not committed yet. */
    private static final int RECENT = 1000;

    static DepositIndex read(JsonApi api) {
        return of(rows -> api.forEachPage(
                "deposit",
                "id>0",
                JsonApi.parameter("fields[deposit]", "submission,depositStatusRef"),
                page -> page.hits().forEach(rows)));
    }

    /** The table shows its rows in ascending order. */
    static DepositIndex of(Consumer<Consumer<JsonApiRow>> table) {
        LongStream.Builder rows = LongStream.builder();
        LongStream.Builder owners = LongStream.builder();
        table.accept(row -> DepositSet.ownerOf(row).ifPresent(owner -> {
            rows.add(Long.parseLong(row.number()));
            owners.add(Long.parseLong(owner));
        }));
        return new DepositIndex(rows.build().toArray(), owners.build().toArray());
    }

    Optional<String> submissionOf(String deposit) {
        int at = Arrays.binarySearch(rows, Long.parseLong(deposit));
        return at < 0 ? Optional.empty() : Optional.of(String.valueOf(owners[at]));
    }

    /** A filter that the database answers by its primary key. Every row of these Submissions passes it, and few others. */
    String filter(Collection<String> submissions) {
        long[] wanted = submissions.stream().mapToLong(Long::parseLong).sorted().toArray();
        long first = wanted[0];
        long last = wanted[wanted.length - 1];
        String known = IntStream.range(0, rows.length)
                .filter(at -> owners[at] >= first && owners[at] <= last && Arrays.binarySearch(wanted, owners[at]) >= 0)
                .mapToObj(at -> "," + rows[at])
                .collect(joining());
        long recent = rows.length == 0 ? 0 : rows[rows.length - 1] - RECENT;
        String beginning = submissions.stream().reduce(Strings::commonPrefix).orElseThrow();
        return "id=in=(0" + known + "),(id>" + recent + ";(submission.id>=" + first + ";submission.id<=" + last
                + ",depositStatusRef=='" + Companion.PREFIX + beginning + "*'))";
    }
}
