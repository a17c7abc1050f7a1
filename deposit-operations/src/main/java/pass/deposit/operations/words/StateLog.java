package pass.deposit.operations.words;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.spi.LoggingEventBuilder;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionStatus;
import pass.deposit.model.WireValue;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.state.StateObserver;

/** Logs one line for each change of state, with the Submission, the Deposit and the repository as fields. */
public record StateLog(RepositoryNames names) implements StateObserver {
    private static final Logger LOG = LoggerFactory.getLogger(StateLog.class);

    @Override
    public void changed(PassEntity before, PassEntity after) {
        if (before instanceof Deposit was && after instanceof Deposit deposit) {
            log(was, deposit);
            newAlerts(was, deposit)
                    .forEach(alert -> log(
                            deposit,
                            true,
                            "needs attention: " + StateWords.explain(alert) + ". To close it, run: "
                                    + StateWords.close(deposit.id())));
        } else if (before instanceof Submission was && after instanceof Submission submission) {
            log(was, submission);
        }
    }

    /** Whether something has happened to it, other than a person's request or an alert. */
    public static boolean hasNewOutcome(Deposit before, Deposit after) {
        List<HistoryEntry> known = before.delivery().outcomes();
        return after.delivery().outcomes().stream()
                .anyMatch(entry -> !known.contains(entry)
                        && WireValue.parse(Alert.Kind.class, entry.event()).isEmpty());
    }

    public static List<Alert> newAlerts(Deposit before, Deposit after) {
        return after.openAlerts().stream()
                .filter(alert -> before.openAlerts().stream().noneMatch(alert::repeats))
                .toList();
    }

    private void log(Deposit was, Deposit deposit) {
        DeliveryRecord record = deposit.delivery();
        boolean noted = hasNewOutcome(was, deposit);
        if (deposit.status() == null || (deposit.status() == was.status() && !noted)) {
            return;
        }
        boolean failed = deposit.status() == DepositStatus.FAILED;
        boolean concerned = deposit.concern().isPresent();
        boolean trouble =
                failed || concerned || deposit.status() == DepositStatus.REJECTED || record.pollErrorsSince() != null;
        String detail =
                failed || concerned ? ": " + StateWords.explain(deposit) : noted ? ": " + record.lastDetail() : "";
        log(deposit, trouble, (failed ? "failed" : "is " + deposit.status().wire()) + detail);
        if (!was.wasDelivered() && deposit.wasDelivered() && !record.warnings().isEmpty()) {
            LOG.info("Deposit {} has warnings: {}", deposit.id(), String.join(" ", record.warnings()));
        }
    }

    private void log(Deposit deposit, boolean trouble, String news) {
        String repository = names.of(deposit.repository());
        entry(trouble, deposit.submission(), requireNonNullElse(deposit.status(), DepositStatus.SUBMITTED))
                .addKeyValue("deposit", deposit.id().toString())
                .addKeyValue("repository", repository)
                .log("Deposit {} of {} to {} {}", deposit.id(), deposit.submission(), Text.quoted(repository), news);
    }

    private static void log(Submission was, Submission submission) {
        AggregatedDepositStatus status = submission.status();
        if (status == AggregatedDepositStatus.FAILED
                && !DeliveryRecord.orBlank(submission.record()).endsWithRequest()) {
            entry(true, submission.id(), status)
                    .log("Submission {} failed: {}", submission.id(), StateWords.explain(submission));
        } else if (status != null
                && (status != was.status() || submission.submissionStatus() != was.submissionStatus())) {
            boolean trouble = submission.submissionStatus() == SubmissionStatus.NEEDS_ATTENTION;
            entry(trouble, submission.id(), status)
                    .log(
                            "Submission {} is {}{}",
                            submission.id(),
                            status.wire(),
                            trouble ? ", and needs attention" : "");
        }
    }

    private static LoggingEventBuilder entry(boolean trouble, @Nullable URI submission, WireValue status) {
        return (trouble ? LOG.atWarn() : LOG.atInfo())
                .addKeyValue("submission", String.valueOf(submission))
                .addKeyValue("status", status.wire());
    }
}
