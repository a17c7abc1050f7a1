package pass.deposit.operations.catalogue;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Repository;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.operations.compliance.PaperPlacements;
import pass.deposit.operations.report.ReportEntry;
import pass.deposit.operations.state.CaseState;
import pass.deposit.operations.state.Diagnosis;
import pass.deposit.operations.state.ResearcherView;

/**
 * A Submission with its Deposits, as read at one time.
 *
 * @param submission absent for a Deposit whose Submission cannot be read
 * @param timeline the latest first. The catalogue does not keep it
 * @param details present only if it was read for its own page
 * @param isOrphan whether it is a Deposit whose Submission is not in PASS at all
 */
public record SubmissionView(
        ManuscriptHeading heading,
        @Nullable CaseView submission,
        List<CaseView> deposits,
        Instant readAt,
        List<TimelineEntry> timeline,
        @Nullable PageDetails details,
        @Nullable PaperPlacements placements,
        boolean isOrphan) {

    /** Of something that is no paper in the compliance report. */
    SubmissionView(
            ManuscriptHeading heading,
            @Nullable CaseView submission,
            List<CaseView> deposits,
            Instant readAt,
            List<TimelineEntry> timeline,
            @Nullable PageDetails details) {
        this(heading, submission, deposits, readAt, timeline, details, null, false);
    }

    /** One event. It has no repository if it is the Submission's own. */
    public record TimelineEntry(
            HistoryEntry entry, @Nullable String repository) {}

    /**
     * What only a Submission's own page shows.
     *
     * @param undeposited the repositories that get a package, and have no Deposit
     * @param byResearcher the names of those where the researcher deposits by hand
     */
    public record PageDetails(
            @Nullable String submitter,
            @Nullable String submitterEmail,
            @Nullable LocalDate embargoEnd,
            List<Repository> undeposited,
            List<String> byResearcher,
            ResearcherView researcher) {}

    static SubmissionView unreadable(String id, String why, Instant now) {
        ManuscriptHeading heading = ManuscriptHeading.unknown(id);
        CaseView own = new CaseView(heading, ReportEntry.unreadable(id, why), Diagnosis.UNREADABLE, why, "", List.of());
        return new SubmissionView(heading, own, List.of(), now, List.of(), null);
    }

    public String id() {
        return heading.id();
    }

    public List<CaseView> cases() {
        return Stream.concat(Stream.ofNullable(submission), deposits.stream()).toList();
    }

    public Optional<CaseView> find(String id) {
        return cases().stream().filter(one -> one.id().equals(id)).findFirst();
    }

    /** As in the report, a Submission is listed if it needs a person. It is also listed for the Deposits that it lacks. */
    List<CaseView> listed() {
        boolean itself = submission != null
                && (submission.needsAttention()
                        || submission.state() == CaseState.SUBMISSION_WAITING
                        || (deposits.isEmpty() && submission.state() != CaseState.NOT_SUBMITTED));
        return itself ? cases() : deposits;
    }
}
