/**
 * Proves from outside that an embargo holds, and keeps further embargoed Deposits back where one did not.
 * A transport only says how to ask.
 */
@NullMarked
package pass.deposit.embargo;

import org.jspecify.annotations.NullMarked;
