/** What state a Deposit or a Submission is in, whether it needs a person, and what they can do. */
@NullMarked
package pass.deposit.operations.state;

import org.jspecify.annotations.NullMarked;
