/** Which Deposits and Submissions a command is about, and how it works through many at once. */
@NullMarked
package pass.deposit.operations.select;

import org.jspecify.annotations.NullMarked;
