/** The report of what has happened and what needs a person, as text, JSON, CSV or one HTML page. It changes nothing. */
@NullMarked
package pass.deposit.operations.report;

import org.jspecify.annotations.NullMarked;
