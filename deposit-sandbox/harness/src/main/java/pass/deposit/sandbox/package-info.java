/**
 * Starts the sandbox's servers on loopback, plays PASS's part against them, and shows what each receiver holds.
 * Nothing here is in the product's jar, and nothing here uses the product's code.
 */
@NullMarked
package pass.deposit.sandbox;

import org.jspecify.annotations.NullMarked;
