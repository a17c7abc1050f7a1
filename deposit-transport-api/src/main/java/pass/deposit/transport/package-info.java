/**
 * What a transport implements: staging a package, committing it, and asking the repository what became of it.
 * A transport reports what happened; the workflow alone decides what is final and what is tried again.
 */
@NullMarked
package pass.deposit.transport;

import org.jspecify.annotations.NullMarked;
