/** The web console of {@code listen}: its settings and its server. Nothing here is loaded unless its port is set. */
@NullMarked
package pass.deposit.console;

import org.jspecify.annotations.NullMarked;
