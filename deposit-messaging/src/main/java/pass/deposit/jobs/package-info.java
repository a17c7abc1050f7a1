/**
 * What listen does by the clock: polling, repairing aggregates, and taking up what was not sent or was left lying.
 * The jobs find their work in the index. Depositing and recovery from a crash never depend on them.
 */
@NullMarked
package pass.deposit.jobs;

import org.jspecify.annotations.NullMarked;
