/**
 * Delivery by FTP, with commons-net.
 * Staging and inquiry are FileDrop's; this package speaks the protocol.
 */
@NullMarked
package pass.deposit.transport.ftp;

import org.jspecify.annotations.NullMarked;
