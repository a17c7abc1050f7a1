package pass.deposit.operations.compliance;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The totals, and the rows of each paper with the latest submission first.
 *
 * @param limits the site's longest embargoes, in words
 * @param papers each fetches or makes its rows when it is asked, so a report of any length fits the heap
 */
public record ComplianceReport(
        Instant asOf,
        ComplianceFilter filter,
        List<String> limits,
        ComplianceTotals totals,
        List<ReportedPaper> papers) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm z", Locale.ENGLISH);

    /** One paper. Its tallies tell which counts its rows are in, without their being fetched. */
    public record ReportedPaper(List<ComplianceTotals.Tally> tallies, Supplier<List<ComplianceRow>> rows) {}

    /**
     * The report on papers that have been read already. It keeps only their numbers, and fetches each when it is needed.
     *
     * @param numbers in the report's order
     * @param unreadable for each Submission that could not be read, why
     */
    public static ComplianceReport of(
            IntStream numbers,
            IntFunction<PaperPlacements> papers,
            Map<String, String> unreadable,
            ComplianceRows maker) {
        List<ComplianceRow> last = unreadable.entrySet().stream()
                .map(one -> ComplianceRows.unreadable(one.getKey(), one.getValue()))
                .toList();
        IntFunction<List<ComplianceRow>> rowsOf =
                number -> number < 0 ? List.of(last.get(-number - 1)) : maker.of(papers.apply(number));
        ComplianceTotals totals = new ComplianceTotals(!maker.limits().isEmpty());
        List<List<ComplianceTotals.Tally>> tallies = new ArrayList<>();
        int[] reported = IntStream.concat(
                        numbers, IntStream.rangeClosed(1, last.size()).map(place -> -place))
                .filter(number -> {
                    List<ComplianceRow> rows = rowsOf.apply(number);
                    return !rows.isEmpty() && tallies.add(totals.add(rows));
                })
                .toArray();
        return of(maker, totals, new AbstractList<>() {
            @Override
            public ReportedPaper get(int place) {
                return new ReportedPaper(tallies.get(place), () -> rowsOf.apply(reported[place]));
            }

            @Override
            public int size() {
                return reported.length;
            }
        });
    }

    static ComplianceReport of(ComplianceRows maker, ComplianceTotals totals, List<ReportedPaper> papers) {
        ComplianceFilter filter = maker.filter();
        return new ComplianceReport(
                maker.now(),
                filter,
                maker.limits().inWords(filter.funding().isAny() && filter.days().isAny()),
                totals,
                papers);
    }

    public Stream<ComplianceRow> rows() {
        return rows("", "");
    }

    /** The rows that one count of the totals stands for. An empty name stands for all. */
    public Stream<ComplianceRow> rows(String funderGroup, String count) {
        return rows(funderGroup, count, 0);
    }

    /** The same, less the first so many. */
    public Stream<ComplianceRow> rows(String funderGroup, String count, long skipped) {
        int first = 0;
        long left = skipped;
        while (first < papers.size() && rowsIn(papers.get(first), funderGroup, count) <= left) {
            left -= rowsIn(papers.get(first++), funderGroup, count);
        }
        return papers.subList(first, papers.size()).stream()
                .filter(paper -> rowsIn(paper, funderGroup, count) > 0)
                .flatMap(paper -> paper.rows().get().stream())
                .filter(row -> ComplianceTotals.Tally.of(row).isIn(funderGroup, count))
                .skip(left);
    }

    private static int rowsIn(ReportedPaper paper, String funderGroup, String count) {
        int rows = 0;
        for (ComplianceTotals.Tally tally : paper.tallies()) {
            rows += tally.isIn(funderGroup, count) ? 1 : 0;
        }
        return rows;
    }

    public String asOfInWords() {
        return TIME.format(asOf.atZone(filter.days().zone()));
    }
}
