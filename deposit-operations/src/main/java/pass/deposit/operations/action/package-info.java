/** What a person can have done: retry, refresh, resolve, package, and NIHMS's results. Each returns a result, not words. */
@NullMarked
package pass.deposit.operations.action;

import org.jspecify.annotations.NullMarked;
