/**
 * The modes that run once and exit, and what they print.
 * Parsing the command line and starting Spring belong in the app package.
 */
@NullMarked
package pass.deposit.cli;

import org.jspecify.annotations.NullMarked;
