/** Keeps watch after acceptance: what repositories still hold, who may read it, and when to look again. */
@NullMarked
package pass.deposit.workflow.audit;

import org.jspecify.annotations.NullMarked;
