package pass.deposit.workflow;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.ContentSource;
import pass.deposit.model.Deposit;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.state.Trigger;
import pass.deposit.store.Stored;

/**
 * One Deposit to be made.
 *
 * @param deposit the Deposit as last read, or a blank one that is yet to be created
 * @param stored absent if it is yet to be created
 * @param contents may throw {@link UnusableSubmissionException}
 */
record DepositOrder(
        Deposit deposit,
        @Nullable Stored<Deposit> stored,
        Submission submission,
        Repository repository,
        Trigger trigger,
        Supplier<DepositSubmission> contents,
        ContentSource files) {}
