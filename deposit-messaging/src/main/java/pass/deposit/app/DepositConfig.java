package pass.deposit.app;

import java.net.URI;
import java.time.Clock;
import java.time.ZoneOffset;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import pass.deposit.config.RepositoriesFile;
import pass.deposit.config.Settings;
import pass.deposit.config.SpringVariables;
import pass.deposit.mail.MailSettings;
import pass.deposit.mail.ResultMail;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.operations.action.ResultMatcher;
import pass.deposit.operations.words.StateLog;
import pass.deposit.settings.Network;
import pass.deposit.settings.Variables;
import pass.deposit.store.FileSource;
import pass.deposit.store.PassConnection;
import pass.deposit.store.PassStore;
import pass.deposit.workflow.delivery.Clearances;
import pass.deposit.workflow.delivery.DeliveryRecorder;
import pass.deposit.workflow.delivery.DepositSubmissionBuilder;
import pass.deposit.workflow.delivery.DepositTask;
import pass.deposit.workflow.delivery.Dispatcher;
import pass.deposit.workflow.delivery.Duplicates;
import pass.deposit.workflow.delivery.EmbargoGuard;
import pass.deposit.workflow.delivery.LikelyItems;
import pass.deposit.workflow.delivery.PackageSpooler;
import pass.deposit.workflow.delivery.Resubmissions;
import pass.deposit.workflow.delivery.SubmissionProcessor;
import pass.deposit.workflow.delivery.Workers;
import pass.deposit.workflow.destination.CircuitBreakers;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.embargo.EmbargoHolds;
import pass.deposit.workflow.embargo.EmbargoReader;
import pass.deposit.workflow.embargo.EmbargoVerifier;
import pass.deposit.workflow.embargo.HttpPublicAccess;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.platform.SystemPlatform;
import pass.deposit.workflow.spool.PackageBuilder;
import pass.deposit.workflow.spool.Spool;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.Aggregator;
import pass.deposit.workflow.state.Claims;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.DepositRepair;
import pass.deposit.workflow.state.DepositServicesErrorHandler;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.state.RetryPolicy;
import pass.deposit.workflow.state.StoreGate;
import pass.deposit.workflow.state.Verdicts;
import pass.deposit.workflow.status.ItemInspector;
import pass.deposit.workflow.status.StatusPoller;

/** The parts that every mode may use. Those in the list need nothing but other parts. */
@Configuration(proxyBeanMethods = false)
@Import({
    SpringVariables.class,
    SystemPlatform.class,
    StoreGate.class,
    RepositoryNames.class,
    Aggregator.class,
    Verdicts.class,
    DepositServicesErrorHandler.class,
    DepositRepair.class,
    HttpPublicAccess.class,
    EmbargoHolds.class,
    EmbargoGuard.class,
    ItemInspector.class,
    Resubmissions.class,
    Duplicates.class,
    LikelyItems.class,
    DepositSubmissionBuilder.class,
    PackageBuilder.class,
    PackageSpooler.class,
    Clearances.class,
    EmbargoReader.class,
    EmbargoChanges.class,
    EmbargoVerifier.class,
    DeliveryRecorder.class,
    DepositTask.class,
    Dispatcher.class,
    SubmissionProcessor.class,
    ResultMatcher.class
})
public class DepositConfig {
    @Bean
    Settings settings(Variables variables) {
        return Settings.read(variables);
    }

    @Bean
    Network network(Settings settings) {
        return settings.network();
    }

    @Bean
    SubmissionLimits limits(Settings settings) {
        return settings.limits();
    }

    @Bean
    RetryPolicy retryPolicy(Settings settings) {
        return settings.retry();
    }

    @Bean
    AgeLimit ageLimit(Settings settings, PassStore store, Clock clock) {
        return new AgeLimit(settings.jobs().oldest(), store, clock);
    }

    @Bean
    Clock clock() {
        return Clock.tickMillis(ZoneOffset.UTC);
    }

    @Bean
    PassConnection pass(SpringVariables variables, Network network, SubmissionLimits limits) {
        return variables.store().connect(variables, network, limits);
    }

    @Bean
    PassStore store(PassConnection pass) {
        return pass.store();
    }

    @Bean
    FileSource files(PassConnection pass) {
        return pass.files();
    }

    @Bean
    ResultMail resultMail(Variables variables, Network network) {
        return new ResultMail(MailSettings.read(variables), network);
    }

    @Bean
    Destinations destinations(SpringVariables variables, Network network, PassStore store) {
        return RepositoriesFile.load(variables, network)
                .withAliases(key -> store.parseId(key).map(URI::toString).orElse(key));
    }

    @Bean
    CriticalPath criticalPath(
            PassStore store, Platform platform, RepositoryNames names, Variables variables, AgeLimit age) {
        CriticalPath critical = new CriticalPath(store, platform);
        critical.observe(new StateLog(names));
        NoticeConfig.markChanges(critical, store, variables, age);
        return critical;
    }

    @Bean
    Claims claims(PassStore store, CriticalPath critical, Platform platform, Settings settings) {
        return new Claims(
                store,
                critical,
                platform,
                settings.delivery().lease(),
                settings.delivery().workers());
    }

    @Bean
    CircuitBreakers breakers(Settings settings, Clock clock) {
        return new CircuitBreakers(
                settings.delivery().pause(),
                settings.network().connectTimeout(),
                settings.network().stallTimeout(),
                clock);
    }

    @Bean
    Spool spool(Settings settings) {
        return Spool.open(settings.delivery().spool());
    }

    @Bean
    Workers workers(Settings settings, DepositTask task, DepositServicesErrorHandler errors, Platform platform) {
        return new Workers(settings.delivery().workers(), settings.delivery().waiting(), task, errors, platform);
    }

    @Bean
    StatusPoller poller(
            PassStore store,
            CriticalPath critical,
            Destinations destinations,
            Verdicts verdicts,
            ItemInspector inspector,
            Settings settings,
            Clock clock) {
        return new StatusPoller(
                store,
                critical,
                destinations,
                verdicts,
                inspector,
                settings.delivery().pollPatience(),
                clock);
    }
}
