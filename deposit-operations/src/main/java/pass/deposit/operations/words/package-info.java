/** Puts states and results into words, for the log, the command line and the report. Nothing reads these words again. */
@NullMarked
package pass.deposit.operations.words;

import org.jspecify.annotations.NullMarked;
