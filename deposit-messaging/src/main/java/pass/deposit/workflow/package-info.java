/**
 * The way from a Submission to delivered packages and to the repositories' verdicts.
 * Listeners, jobs and commands all run this same code. It never tests which format or transport it holds.
 */
@NullMarked
package pass.deposit.workflow;

import org.jspecify.annotations.NullMarked;
