package pass.deposit.smtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.StandardEnvironment;
import pass.deposit.settings.Variables;

class SmtpSettingsTest {
    private static SmtpSettings read(String property, String value) {
        Map<String, String> values = new HashMap<>(
                Map.of("spring.mail.host", "mail.example.edu", "pass.deposit.notify.from", "deposits@example.edu"));
        values.put(property, value);
        return SmtpSettings.read(Variables.of(values), new StandardEnvironment());
    }

    @ParameterizedTest
    @CsvSource({
        "spring.mail.port,587,587",
        "spring.mail.protocol,smtps,465",
        "spring.mail.ssl.enabled,true,465",
        "spring.mail.port,'',25"
    })
    void thePortFollowsTheProtocol(String property, String value, int port) {
        assertThat(read(property, value).port()).isEqualTo(port);
    }

    @ParameterizedTest
    @CsvSource({
        "spring.mail.host,'',SPRING_MAIL_HOST",
        "spring.mail.host,smtp://mail:25,SPRING_MAIL_HOST",
        "spring.mail.protocol,imap,SPRING_MAIL_PROTOCOL",
        "spring.mail.username,kit,SPRING_MAIL_PASSWORD",
        "pass.deposit.notify.from,'',PASS_DEPOSIT_NOTIFY_FROM",
        "pass.deposit.notify.from,library,PASS_DEPOSIT_NOTIFY_FROM"
    })
    void aMistakeNamesItsVariable(String property, String value, String variable) {
        assertThatThrownBy(() -> read(property, value)).hasMessageStartingWith(variable + ": ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a@x.edu,b@x.edu",
                "a@x.edu; b@x.edu;",
                "a@x.edu b@x.edu a@x.edu",
                "\"Ex, Ann\" <a@x.edu>, b@x.edu"
            })
    void theStaffAreListedAsPeopleWriteThem(String text) {
        assertThat(MailAddresses.list(Variables.of(Map.of("to", text)), "to")).containsExactly("a@x.edu", "b@x.edu");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a@x.edu, b@x.edu",
                "all: a@x.edu, b@x.edu;",
                "a@x.edu\r\nBcc: b@x.edu",
                "a@x.edu?bcc=b@x.edu",
                "a",
                "\"a\r\nb\"@x.edu"
            })
    void oneAddressIsNeverTwo(String text) {
        assertThat(MailAddresses.parse(text)).isEmpty();
    }
}
