package pass.deposit.app;

import java.time.Clock;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import pass.deposit.config.AuditSettings;
import pass.deposit.config.Settings;
import pass.deposit.listen.AuditTimer;
import pass.deposit.monitor.OpenAlertGauges;
import pass.deposit.operations.audit.AuditSelector;
import pass.deposit.settings.Variables;
import pass.deposit.store.PassStore;
import pass.deposit.workflow.audit.AbandonedDrafts;
import pass.deposit.workflow.audit.AuditJob;
import pass.deposit.workflow.audit.AuditOutages;
import pass.deposit.workflow.audit.Auditor;
import pass.deposit.workflow.audit.Expectations;
import pass.deposit.workflow.audit.ItemExaminer;
import pass.deposit.workflow.delivery.Workers;
import pass.deposit.workflow.embargo.EmbargoReader;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.state.CriticalPath;

/** The parts of the audit, as a mode and as a job. */
@Configuration(proxyBeanMethods = false)
@Import({ItemExaminer.class, Auditor.class, AbandonedDrafts.class, AuditSelector.class, OpenAlertGauges.class})
public class AuditConfig {

    @Bean
    AuditSettings auditSettings(Variables variables) {
        return AuditSettings.read(variables);
    }

    @Bean
    Expectations expectations(PassStore store, EmbargoReader embargoes) {
        return new Expectations(store, embargoes);
    }

    @Bean
    AuditOutages auditOutages(PassStore store, CriticalPath critical, AuditSettings settings, Clock clock) {
        return new AuditOutages(store, critical, settings.patience(), clock);
    }

    @Bean
    AuditTimer auditTimer(
            Auditor auditor,
            AbandonedDrafts drafts,
            AuditSettings audit,
            Settings settings,
            Workers workers,
            Platform platform) {
        return new AuditTimer(
                new AuditJob(auditor, drafts, audit.period(), () -> workers.busy() > 0, platform),
                audit.interval(),
                audit.isJobEnabled() && settings.jobs().enabled());
    }
}
