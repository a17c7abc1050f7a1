/**
 * DSpace's METS submission package: a flat zip of the files and mets.xml.
 * The item's metadata is one DIM section, the only kind that DSpace takes field for field.
 */
@NullMarked
package pass.deposit.assembler.mets;

import org.jspecify.annotations.NullMarked;
