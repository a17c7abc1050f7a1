/** Carries out actions that were chosen from a page: in the background, once, and only while the page is still true. */
@NullMarked
package pass.deposit.operations.request;

import org.jspecify.annotations.NullMarked;
