/** The audit as a person asks for it: which Deposits, and what to say of each. */
@NullMarked
package pass.deposit.operations.audit;

import org.jspecify.annotations.NullMarked;
