package pass.deposit.cli;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactory;
import pass.deposit.app.NoticeConfig;
import pass.deposit.operations.notice.MailServerException;
import pass.deposit.operations.notice.MailWording;
import pass.deposit.operations.notice.NoticeSettings;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Variables;
import pass.deposit.smtp.SmtpMailer;
import pass.deposit.transport.CheckResult;

/** What {@code check} finds out about the notices by mail. */
record NoticeCheck(BeanFactory parts) {
    /** Whether there is anything to say. */
    boolean applies() {
        return Stream.of(NoticeSettings.TO, NoticeSettings.SUBMITTERS, "pass.deposit.notify.from")
                .anyMatch(parts.getBean(Variables.class)::isSet);
    }

    CheckResult settings() {
        Variables variables = parts.getBean(Variables.class);
        if (!NoticeSettings.isOn(variables)) {
            return new CheckResult(
                    "they are off", List.of(), List.of("no mail goes until PASS_DEPOSIT_NOTIFY_TO is set"));
        }
        List<String> replaced = parts.getBean(MailWording.class).replaced();
        String console = NoticeConfig.consoleUrl(variables).orElse("");
        return new CheckResult(
                "listen mails "
                        + String.join(", ", parts.getBean(NoticeSettings.class).staff())
                        + (variables.flag(NoticeSettings.SUBMITTERS) ? " and the submitters" : "")
                        + (replaced.isEmpty() ? "" : ", with the site's own " + String.join(", ", replaced)),
                List.of(),
                console.startsWith("http://127.0.0.1:")
                        ? List.of("the links lead to " + console
                                + ", which only this machine can open. Set PASS_DEPOSIT_NOTIFY_CONSOLE_URL")
                        : List.of());
    }

    CheckResult server() {
        try {
            return parts.getBean(SmtpMailer.class).check();
        } catch (MailServerException e) {
            throw new ConfigurationException(String.valueOf(e.getMessage()));
        }
    }
}
