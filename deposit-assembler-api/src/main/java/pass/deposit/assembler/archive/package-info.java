/**
 * Writes a package to disk as a zip or a tar, in constant memory, taking every digest in the same pass.
 * Formats do not use this package; the service runs them through it.
 */
@NullMarked
package pass.deposit.assembler.archive;

import org.jspecify.annotations.NullMarked;
