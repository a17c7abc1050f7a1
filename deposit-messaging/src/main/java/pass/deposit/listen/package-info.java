/** What runs in {@code listen}: the JMS listeners, which hand messages to the workflow, the Quartz jobs and the mailbox. */
@NullMarked
package pass.deposit.listen;

import org.jspecify.annotations.NullMarked;
