/** Notices by mail: who is owed one, what it says, and the notes in PASS by which none is lost or repeated. */
@NullMarked
package pass.deposit.operations.notice;

import org.jspecify.annotations.NullMarked;
