package pass.deposit.config;

import java.time.Duration;
import pass.deposit.model.content.Text;
import pass.deposit.operations.words.Ages;
import pass.deposit.settings.Variables;

/**
 * The {@code PASS_DEPOSIT_AUDIT_} variables.
 *
 * @param period within which the job examines each accepted Deposit
 * @param interval between two portions
 * @param patience how long a repository may give no clear answer before that is reported
 */
public record AuditSettings(boolean isJobEnabled, Duration period, Duration interval, Duration patience) {

    public static AuditSettings read(Variables variables) {
        return new AuditSettings(
                variables.flag("pass.deposit.audit.enabled"),
                age(variables, "pass.deposit.audit.period", Duration.ofSeconds(1)),
                variables.millis("pass.deposit.audit.interval-ms", 1),
                age(variables, "pass.deposit.audit.patience", Duration.ZERO));
    }

    public static Duration age(Variables variables, String property, Duration least) {
        String text = variables.text(property);
        return Ages.read(text)
                .filter(age -> age.compareTo(least) >= 0)
                .orElseThrow(() -> Variables.mistake(
                        property, "expected a time such as 12h, 90d or 2w, found " + Text.quoted(text)));
    }
}
