/** A fresh view of one Submission, and a searchable catalogue of all that is kept up to date in memory. */
@NullMarked
package pass.deposit.operations.catalogue;

import org.jspecify.annotations.NullMarked;
