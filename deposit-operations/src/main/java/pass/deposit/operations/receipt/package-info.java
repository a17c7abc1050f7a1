/** The proof of one delivery: what went where and when, and what audits have seen of it since. */
@NullMarked
package pass.deposit.operations.receipt;

import org.jspecify.annotations.NullMarked;
