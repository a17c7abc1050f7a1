package pass.deposit.operations.report;

import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;
import pass.deposit.operations.select.ParallelWork;
import pass.deposit.store.PassStore;
import pass.deposit.store.Query;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.delivery.SubmissionProcessor;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.Trigger;

/** Counts what the sweep of {@code listen} would take up if it started now, and what it would leave to a person. */
public record StartForecast(PassStore store, ParallelWork parallel, AgeLimit age) {
    /** What cannot be read is neither sent nor counted as old. */
    public record Counts(
            int submissionsSent, int depositsSent, int submissionsLeft, int depositsLeft, int unreadable) {}

    private enum Fate {
        SUBMISSION_SENT,
        DEPOSIT_SENT,
        SUBMISSION_LEFT,
        DEPOSIT_LEFT,
        UNREADABLE,
        NOTHING_TO_SEND
    }

    public Counts count() {
        Map<Fate, Integer> counts = new EnumMap<>(Fate.class);

        parallel.forEachGroup(
                store.search(Query.WAITING_SUBMISSIONS, Query.UNFINISHED_DEPOSITS),
                1,
                ids -> ids.stream().map(this::fateOf).toList(),
                fate -> counts.merge(fate, 1, Integer::sum));
        return new Counts(
                counts.getOrDefault(Fate.SUBMISSION_SENT, 0),
                counts.getOrDefault(Fate.DEPOSIT_SENT, 0),
                counts.getOrDefault(Fate.SUBMISSION_LEFT, 0),
                counts.getOrDefault(Fate.DEPOSIT_LEFT, 0),
                counts.getOrDefault(Fate.UNREADABLE, 0));
    }

    private Fate fateOf(String id) {
        try {
            PassEntity entity = store.find(store.requireId(id), PassEntity.class)
                    .map(Stored::entity)
                    .orElse(null);
            if (entity instanceof Submission submission && SubmissionProcessor.mayStart(submission, Trigger.MESSAGE)) {
                return age.leaves(submission) ? Fate.SUBMISSION_LEFT : Fate.SUBMISSION_SENT;
            }
            // One that is not due yet is sent when its time comes.
            if (entity instanceof Deposit deposit && Trigger.TIMER.mayClaim(deposit, Instant.MAX)) {
                return age.leaves(deposit) ? Fate.DEPOSIT_LEFT : Fate.DEPOSIT_SENT;
            }
            return Fate.NOTHING_TO_SEND;
        } catch (UnreadableResourceException e) {
            return Fate.UNREADABLE;
        }
    }
}
