/**
 * The scratch space on disk where packages are built.
 * Nothing in it outlives a delivery, and nothing in it is needed after a crash.
 */
@NullMarked
package pass.deposit.spool;

import org.jspecify.annotations.NullMarked;
