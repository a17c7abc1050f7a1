/** The report for a grants office: one row for each paper, award and repository, with totals by funder. It changes nothing. */
@NullMarked
package pass.deposit.operations.compliance;

import org.jspecify.annotations.NullMarked;
