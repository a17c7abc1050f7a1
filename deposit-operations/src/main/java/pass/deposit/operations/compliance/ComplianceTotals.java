package pass.deposit.operations.compliance;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pass.deposit.operations.compliance.ComplianceRow.AwardCells;

/** A report's rows, counted for each funder and for all. A row counts under its primary funder only, so the sums agree. */
public final class ComplianceTotals {
    static final String BEYOND_LIMIT = "beyond-limit";

    private final boolean hasLimits;
    private final Total all = new Total("", "All funders");
    private final Map<String, Total> funders = new HashMap<>();
    private final Map<List<Tally>, List<Tally>> shared = new HashMap<>();

    /**
     * One of the things that are counted.
     *
     * @param name as in {@link ComplianceRow#counts}
     * @param tone the style class that gives its colour
     */
    public record Count(String name, String label, String tone) {}

    /** Under which funder and counts one row stands. */
    public record Tally(String funderGroup, List<String> counts) {
        static Tally of(ComplianceRow row) {
            return new Tally(row.award().funderGroup(), row.counts());
        }

        /** An empty name stands for all. */
        boolean isIn(String group, String count) {
            return (group.isEmpty() || group.equals(funderGroup)) && (count.isEmpty() || counts.contains(count));
        }
    }

    /** A part of a funder's bar in the chart, where a row is one unit wide. */
    public record BarPart(String tone, long start, long rows) {}

    /** The counts of one funder, or of all. */
    public static final class Total {
        private final String group;
        private final Map<String, Long> counts = new HashMap<>();
        private String funder;
        private long papers;
        private long rows;

        private Total(String group, String funder) {
            this.group = group;
            this.funder = funder;
        }

        /** As {@link AwardCells#funderGroup}, or empty for all. */
        public String group() {
            return group;
        }

        public String funder() {
            return funder;
        }

        public long papers() {
            return papers;
        }

        public long rows() {
            return rows;
        }

        public long count(String name) {
            return counts.getOrDefault(name, 0L);
        }

        /** How many rows the list of a count has. An empty name stands for all. */
        public long rowsOf(String name) {
            return name.isEmpty() ? rows : count(name);
        }

        public List<BarPart> bar() {
            List<BarPart> parts = new ArrayList<>();
            long start = 0;
            for (Standing standing : Standing.values()) {
                long count = count(standing.wire());
                if (count > 0) {
                    parts.add(new BarPart(standing.tone(), start, count));
                }
                start += count;
            }
            return parts;
        }

        private void addPaper(List<ComplianceRow> ofPaper) {
            papers++;
            rows += ofPaper.size();
            ofPaper.forEach(row -> row.counts().forEach(name -> counts.merge(name, 1L, Long::sum)));
        }
    }

    ComplianceTotals(boolean hasLimits) {
        this.hasLimits = hasLimits;
    }

    /** Every count that a report can have. */
    public static List<Count> allCounts() {
        return Stream.concat(
                        Stream.of(Standing.values())
                                .map(standing -> new Count(standing.wire(), standing.label(), standing.tone())),
                        Stream.of(new Count(BEYOND_LIMIT, "Beyond embargo limit", "attention")))
                .toList();
    }

    /** Takes all the rows of one paper, and returns their tallies, which papers that are counted alike share. */
    List<Tally> add(List<ComplianceRow> rows) {
        all.addPaper(rows);
        Map<String, List<ComplianceRow>> groups = new HashMap<>();
        rows.forEach(row -> groups.computeIfAbsent(row.award().funderGroup(), first -> new ArrayList<>())
                .add(row));
        groups.forEach((group, ofFunder) -> {
            String name = requireNonNullElse(ofFunder.get(0).award().funder(), "No funder");
            Total total = funders.computeIfAbsent(group, first -> new Total(group, name));
            // Of several spellings the last in sorting is shown, whichever came first. That is not the one in capitals.
            total.funder = name.compareTo(total.funder) > 0 ? name : total.funder;
            total.addPaper(ofFunder);
        });
        return shared.computeIfAbsent(rows.stream().map(Tally::of).toList(), first -> first);
    }

    /** The counts that are worth a column. */
    public List<Count> counts() {
        return allCounts().stream()
                .filter(count -> switch (count.name()) {
                    case BEYOND_LIMIT -> hasLimits;
                    case "by-hand", "closed" -> all.count(count.name()) > 0;
                    default -> true;
                })
                .toList();
    }

    public Total all() {
        return all;
    }

    /** An empty name stands for all. A funder with no rows is known only by the name that was asked for. */
    public Total of(String group) {
        return group.isEmpty() ? all : funders.getOrDefault(group, new Total(group, group));
    }

    /** The largest first, and what has no funder last. */
    public List<Total> funders() {
        return funders.values().stream()
                .sorted(Comparator.comparing((Total total) -> total.group.equals(AwardCells.NONE.funderGroup()))
                        .thenComparing(Total::rows, Comparator.reverseOrder())
                        .thenComparing(Total::group))
                .toList();
    }

    /** All bars have one scale. */
    public long longestBar() {
        return funders.values().stream().mapToLong(Total::rows).max().orElse(1);
    }
}
