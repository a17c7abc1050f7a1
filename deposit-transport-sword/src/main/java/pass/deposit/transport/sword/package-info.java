/**
 * Delivery by SWORDv2, and the reading of an item's state, with DSpace's quirks.
 * HTTP is the JDK's client. The SWORD library is used only to read documents: its own client has no timeouts.
 */
@NullMarked
package pass.deposit.transport.sword;

import org.jspecify.annotations.NullMarked;
