/**
 * BagIt 1.0 (RFC 8493), with the bag's files at the root of the archive or in one top folder.
 * bag-info.txt comes from a Handlebars template.
 */
@NullMarked
package pass.deposit.assembler.bagit;

import org.jspecify.annotations.NullMarked;
