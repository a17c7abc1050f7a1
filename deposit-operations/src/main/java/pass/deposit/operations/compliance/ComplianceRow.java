package pass.deposit.operations.compliance;

import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pass.deposit.settings.Urls;

/**
 * One paper, award and repository, as every format shows it. Its days are in the report's zone.
 *
 * @param state a name for programs: that of the {@code CaseState}, or {@code by-hand}
 * @param beyondLimit how the embargo is, or may be, longer than the site's limit for the funder
 */
public record ComplianceRow(
        PaperCells paper,
        AwardCells award,
        String repository,
        Standing standing,
        String state,
        String stateInWords,
        DepositCells deposit,
        @Nullable LocalDate embargoEnd,
        @Nullable String beyondLimit,
        @Nullable String note) {

    /** The id is the Submission's. */
    public record PaperCells(
            String id,
            @Nullable String title,
            @Nullable String doi,
            @Nullable String submitter,
            @Nullable LocalDate submitted) {}

    /** The totals count it under {@code funderGroup}, which is the same for all spellings of the funder's name. */
    public record AwardCells(
            @Nullable String number,
            @Nullable String funder,
            String funderGroup,
            @Nullable String directFunder,
            @Nullable String investigator,
            @Nullable String coInvestigators) {
        static final AwardCells NONE = new AwardCells(null, null, "-", null, null, null);
    }

    /** What only a Deposit has. */
    public record DepositCells(
            @Nullable String id,
            @Nullable LocalDate delivered,
            @Nullable LocalDate accepted,
            @Nullable String item,
            @Nullable String nihmsId,
            @Nullable String pmcid,
            @Nullable LocalDate audited,
            @Nullable String auditResult) {
        static final DepositCells NONE = new DepositCells(null, null, null, null, null, null, null, null);

        /** The item's address, only if a browser would take it for a web page. */
        public @Nullable String itemLink() {
            return item == null ? null : Urls.http(item).map(URI::toASCIIString).orElse(null);
        }
    }

    /** The names of the counts that it is in. */
    public List<String> counts() {
        return beyondLimit == null ? List.of(standing.wire()) : List.of(standing.wire(), ComplianceTotals.BEYOND_LIMIT);
    }
}
