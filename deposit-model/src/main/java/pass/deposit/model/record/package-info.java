/**
 * The delivery record: the private JSON literal in which a Deposit, or a Submission, keeps its progress and its reasons.
 * Its format is stored in Fedora, so every later release must be able to read it.
 */
@NullMarked
package pass.deposit.model.record;

import org.jspecify.annotations.NullMarked;
