/**
 * PASS's resources as far as this service reads or writes them, with their statuses and the rules between those.
 * Nothing here does any input or output.
 */
@NullMarked
package pass.deposit.model;

import org.jspecify.annotations.NullMarked;
