/**
 * The entry point: the command line, the Spring context that wires the parts, and shutting down.
 * No rule about deposits lives here.
 */
@NullMarked
package pass.deposit.app;

import org.jspecify.annotations.NullMarked;
