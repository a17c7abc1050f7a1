/**
 * The listen mode: Fedora's events from the two queues, and the work that waits for a later time.
 * A message is acknowledged only when what it asks for is in Fedora, so a crash means redelivery.
 */
@NullMarked
package pass.deposit.listen;

import org.jspecify.annotations.NullMarked;
