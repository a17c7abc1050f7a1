/**
 * Delivery to a folder on this machine, or one that is mounted on it.
 * Nobody gives a verdict there, so a package is accepted as soon as it has its final name.
 */
@NullMarked
package pass.deposit.transport.filesystem;

import org.jspecify.annotations.NullMarked;
