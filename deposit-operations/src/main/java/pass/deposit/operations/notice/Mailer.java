package pass.deposit.operations.notice;

import java.util.List;
import java.util.Map;

/** Hands mails to a mail server. */
public interface Mailer {
    /**
     * Why a recipient did not get a mail.
     *
     * @param isBadAddress whether the address itself is at fault, so that no later try can help
     */
    record Refusal(String reason, boolean isBadAddress) {}

    /**
     * Sends the mail to each recipient that the server takes, and returns the others.
     *
     * @throws MailServerException if the server cannot be used for any mail
     */
    Map<String, Refusal> send(List<String> recipients, Mail mail);
}
