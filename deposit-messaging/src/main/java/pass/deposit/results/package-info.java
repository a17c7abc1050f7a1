/**
 * NIHMS's verdicts, which come by mail: reading the mailbox or saved messages, and matching each row to its Deposit.
 * What a verdict does to a Deposit is the state package's business.
 */
@NullMarked
package pass.deposit.results;

import org.jspecify.annotations.NullMarked;
