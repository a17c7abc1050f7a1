package pass.deposit.mail;

import jakarta.mail.AuthenticationFailedException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import pass.deposit.model.content.Text;

/** Tells what a failure of the mail server means. The codes in brackets are those of RFC 5530. */
final class ImapErrors {
    private static final String CURRENT_TLS = "TLS 1.2 or later, with current ciphers";
    private static final Pattern BUSY = Pattern.compile("\\[(?:UNAVAILABLE|INUSE|LIMIT|SERVERBUG)]");
    private static final Pattern ACCOUNT_BARRED =
            Pattern.compile("\\[(?:AUTHORIZATIONFAILED|CONTACTADMIN|EXPIRED|PRIVACYREQUIRED|ALERT)]");
    private static final Pattern NO_COMMON_TLS =
            Pattern.compile("protocol_version|handshake_failure|insufficient_security|not accepted by client");
    /** The library reports a connection that ends during the login as a failed login. */
    private static final Pattern DROPPED = Pattern.compile("(?i)\\bBYE\\b|Connection (?:dropped|reset)|timed out");

    private ImapErrors() {}

    static MailboxException explain(MailSettings.Mailbox mailbox, Exception failure) {
        String why = Text.cause(failure);
        if (BUSY.matcher(why).find()) {
            return MailboxException.passing(
                    mailbox, why, "ask the mail server's administrator, or close other programs that use the account");
        }
        String cure = tlsCure(failure, why);
        if (cure.isEmpty()) {
            cure = accountCure(mailbox, failure, why);
        }
        if (!cure.isEmpty()) {
            return MailboxException.lasting(mailbox, why, cure);
        }
        // With no cipher in common Dovecot hangs up without a reason, just as a server that is stopping does.
        return MailboxException.passing(
                mailbox,
                why,
                isCausedBy(failure, SSLHandshakeException.class)
                        ? "have the server offer " + CURRENT_TLS
                        : "check that the server is up, and NIHMS_MAIL_HOST and NIHMS_MAIL_PORT");
    }

    private static String tlsCure(Exception failure, String why) {
        if (why.contains("No name matching") || why.contains("No subject alternative") || why.contains("identity of")) {
            return "Set NIHMS_MAIL_HOST to a name that the server's certificate has";
        }
        if (isCausedBy(failure, CertificateException.class)) {
            return "Have the server's certificate renewed if it has expired, or else add its issuer to the trust store with PASS_DEPOSIT_CA_FILES";
        }
        if (!isCausedBy(failure, SSLException.class)) {
            return "";
        }
        if (why.contains("unrecognized SSL message")) {
            return "Set NIHMS_MAIL_PORT to the port for IMAP over TLS, as a rule 993. STARTTLS is not supported";
        }
        return NO_COMMON_TLS.matcher(why).find() ? "Have the server offer " + CURRENT_TLS : "";
    }

    private static String accountCure(MailSettings.Mailbox mailbox, Exception failure, String why) {
        if (why.contains("No login methods supported") || why.contains("Unsupported authentication mechanism")) {
            return "The server does not offer this way to log in. Change NIHMS_MAIL_AUTH, or have the server allow it";
        }
        if (why.contains("[NOPERM]")) {
            return ResultFolder.askForAccess(mailbox);
        }
        if (why.contains("[CANNOT]") || why.contains("[NONEXISTENT]")) {
            return "Correct NIHMS_MAIL_FOLDER";
        }
        if (ACCOUNT_BARRED.matcher(why).find()) {
            return "Ask the mail server's administrator to let this account log in";
        }
        if (!(failure instanceof AuthenticationFailedException)
                || DROPPED.matcher(why).find()) {
            return "";
        }
        return mailbox.client() == null
                ? "Correct NIHMS_MAIL_USERNAME and NIHMS_MAIL_PASSWORD. If the server takes only tokens, set NIHMS_MAIL_AUTH"
                : "Correct NIHMS_MAIL_USERNAME and NIHMS_MAIL_SCOPE, and have the client given IMAP access to this mailbox."
                        + " If the server takes no tokens, set NIHMS_MAIL_AUTH=LOGIN";
    }

    private static boolean isCausedBy(Throwable failure, Class<? extends Throwable> kind) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).anyMatch(kind::isInstance);
    }
}
