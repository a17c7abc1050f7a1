package pass.deposit.app;

import java.time.Duration;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;
import pass.deposit.config.AuditSettings;
import pass.deposit.config.Settings;
import pass.deposit.console.ConsoleSettings;
import pass.deposit.console.page.PageLinks;
import pass.deposit.console.page.PageWords;
import pass.deposit.listen.NoticeTimer;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.operations.notice.CaseReader;
import pass.deposit.operations.notice.MailWording;
import pass.deposit.operations.notice.NoticeJob;
import pass.deposit.operations.notice.NoticeMarker;
import pass.deposit.operations.notice.NoticeSettings;
import pass.deposit.operations.notice.PendingList;
import pass.deposit.operations.notice.StaffMails;
import pass.deposit.operations.notice.SubmitterMails;
import pass.deposit.operations.notice.UnmarkedVerdicts;
import pass.deposit.settings.Variables;
import pass.deposit.smtp.MailAddresses;
import pass.deposit.smtp.SmtpMailer;
import pass.deposit.smtp.SmtpSettings;
import pass.deposit.store.PassStore;
import pass.deposit.workflow.delivery.DepositSubmissionBuilder;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.status.StatusPoller;

/** The parts of the notices by mail. There are none until {@code PASS_DEPOSIT_NOTIFY_TO} is set. */
@Configuration(proxyBeanMethods = false)
@Conditional(NoticeConfig.IsOn.class)
@Import(SmtpMailer.class)
public class NoticeConfig {
    private static final String CONSOLE_URL = "pass.deposit.notify.console-url";
    private static final String OVERDUE = "pass.deposit.console.overdue-after";

    static final class IsOn implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return !context.getEnvironment().getProperty(NoticeSettings.TO, "").isBlank();
        }
    }

    /** Every mode marks what its changes make due, and leaves the sending to {@code listen}. */
    static void markChanges(CriticalPath critical, PassStore store, Variables variables, AgeLimit age) {
        if (NoticeSettings.isOn(variables)) {
            critical.amendWith(marker(critical, store, variables, age));
        }
    }

    private static NoticeMarker marker(CriticalPath critical, PassStore store, Variables variables, AgeLimit age) {
        return new NoticeMarker(
                store, new PendingList(store, critical), variables.flag(NoticeSettings.SUBMITTERS), age, age.clock());
    }

    @Bean
    UnmarkedVerdicts unmarkedVerdicts(CaseReader reader, CriticalPath critical, Variables variables) {
        return new UnmarkedVerdicts(
                marker(critical, reader.store(), variables, reader.age()),
                reader,
                critical,
                reader.clock().instant());
    }

    @Bean
    NoticeSettings noticeSettings(Variables variables) {
        return NoticeSettings.read(variables, MailAddresses.list(variables, NoticeSettings.TO));
    }

    @Bean
    SmtpSettings smtpSettings(Variables variables, Environment environment) {
        return SmtpSettings.read(variables, environment);
    }

    @Bean
    MailWording wording(Variables variables) {
        return MailWording.read(variables);
    }

    @Bean
    CaseReader caseReader(
            PassStore store,
            RepositoryNames names,
            StatusPoller poller,
            EmbargoChanges embargoChanges,
            AgeLimit age,
            SubmissionLimits limits,
            Variables variables) {
        Duration overdue = AuditSettings.age(variables, OVERDUE, Duration.ZERO);
        return new CaseReader(store, names, poller, embargoChanges, age, limits.metadata(), overdue, age.clock());
    }

    @Bean
    StaffMails staffMails(CaseReader reader, MailWording wording, Variables variables) {
        PageWords words = new PageWords(reader.clock());
        return new StaffMails(
                reader,
                wording,
                row -> words.of(row, "advice"),
                consoleUrl(variables).orElse(null),
                new PageLinks(reader.store())::page);
    }

    @Bean
    SubmitterMails submitterMails(CaseReader reader, DepositSubmissionBuilder builder, MailWording wording) {
        return new SubmitterMails(reader, builder::build, wording);
    }

    @Bean
    NoticeTimer noticeTimer(
            NoticeSettings notices,
            StaffMails staff,
            SubmitterMails submitters,
            SmtpMailer mailer,
            CriticalPath critical,
            Platform platform,
            Variables variables) {
        NoticeJob job = new NoticeJob(
                notices,
                staff,
                variables.flag(NoticeSettings.SUBMITTERS) ? submitters : null,
                mailer,
                critical,
                platform,
                Settings.read(variables).delivery().lease());
        return new NoticeTimer(job, notices.round());
    }

    /** Where the mails' links lead, with no slash at the end. */
    public static Optional<String> consoleUrl(Variables variables) {
        return variables
                .optional(CONSOLE_URL)
                .map(set -> variables.url(CONSOLE_URL).toASCIIString())
                .or(() -> variables
                        .optional(ConsoleSettings.PORT)
                        .map(set -> ConsoleSettings.read(variables).url()))
                .map(url -> url.replaceFirst("/+$", ""));
    }
}
