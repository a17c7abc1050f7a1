/**
 * The report mode: what has happened, why, and what needs a person, as text, JSON, CSV or one HTML page.
 * It reads Fedora and asks repositories, and changes nothing.
 */
@NullMarked
package pass.deposit.report;

import org.jspecify.annotations.NullMarked;
