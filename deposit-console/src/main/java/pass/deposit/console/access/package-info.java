/** Who may enter the console, and what every request and response must meet. */
@NullMarked
package pass.deposit.console.access;

import org.jspecify.annotations.NullMarked;
