package pass.deposit.workflow.delivery;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Submission;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.state.Trigger;

/**
 * What the Deposits of one Submission share.
 *
 * @param isTest whether it is accepted without being sent
 * @param contents may throw {@link UnusableSubmissionException}
 * @param requester who asked for it by name, if anyone did
 * @param readAt the platform's {@code nanoTime} just before the Submission was read
 */
record SubmissionOrder(
        Submission submission,
        Trigger trigger,
        boolean isTest,
        Supplier<DepositSubmission> contents,
        @Nullable Requester requester,
        long readAt) {
    SubmissionOrder by(@Nullable Requester person) {
        return new SubmissionOrder(submission, trigger, isTest, contents, person, readAt);
    }

    SubmissionOrder of(Submission started) {
        return new SubmissionOrder(started, trigger, isTest, contents, requester, readAt);
    }
}
