/**
 * Every change of state in Fedora: the critical path, claims, verdicts, aggregates and failures.
 * Nothing here talks to a repository, so no conflict can repeat an upload.
 */
@NullMarked
package pass.deposit.state;

import org.jspecify.annotations.NullMarked;
