/**
 * What a package format implements, and the entry naming and XML writing that all formats share.
 * A format decides what goes into a package; it opens no file and no connection itself.
 */
@NullMarked
package pass.deposit.assembler;

import org.jspecify.annotations.NullMarked;
