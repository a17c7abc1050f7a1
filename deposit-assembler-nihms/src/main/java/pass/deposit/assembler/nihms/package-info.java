/**
 * NIHMS's bulk submission package: the files, manifest.txt and bulk_meta.xml.
 * Each generation of the DTD has its own writer of bulk_meta.xml.
 */
@NullMarked
package pass.deposit.assembler.nihms;

import org.jspecify.annotations.NullMarked;
