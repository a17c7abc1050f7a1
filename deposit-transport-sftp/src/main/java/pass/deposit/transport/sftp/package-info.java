/**
 * Delivery by SFTP, with MINA SSHD. No login is offered to a server whose host key is not trusted.
 * Staging and inquiry are FileDrop's; this package speaks the protocol.
 */
@NullMarked
package pass.deposit.transport.sftp;

import org.jspecify.annotations.NullMarked;
