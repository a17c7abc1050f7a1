/**
 * Reads a Submission's metadata, in every form that PASS's user interface has written and as people fill it in.
 * What is cleaned or left out becomes a warning; only what would make a deposit wrong is an error.
 */
@NullMarked
package pass.deposit.model.metadata;

import org.jspecify.annotations.NullMarked;
