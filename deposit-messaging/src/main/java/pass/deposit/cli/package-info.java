/** The command line. Each mode reads its options, calls an action, and prints the result. */
@NullMarked
package pass.deposit.cli;

import org.jspecify.annotations.NullMarked;
