/** Sends the notices' mails to the server that Spring's mail variables name. What they say, and when, is not decided here. */
@NullMarked
package pass.deposit.smtp;

import org.jspecify.annotations.NullMarked;
