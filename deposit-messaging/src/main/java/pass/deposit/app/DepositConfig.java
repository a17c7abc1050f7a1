package pass.deposit.app;

import java.net.URI;
import java.time.Clock;
import java.time.ZoneOffset;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import pass.deposit.config.Destinations;
import pass.deposit.config.RepositoriesFile;
import pass.deposit.config.Settings;
import pass.deposit.config.Variables;
import pass.deposit.embargo.EmbargoHolds;
import pass.deposit.embargo.EmbargoVerifier;
import pass.deposit.embargo.PublicAccess;
import pass.deposit.fedora.FedoraClient;
import pass.deposit.fedora.FedoraContent;
import pass.deposit.fedora.FedoraRequests;
import pass.deposit.fedora.FedoraStore;
import pass.deposit.index.DoiSearch;
import pass.deposit.index.PassIndex;
import pass.deposit.results.MailSettings;
import pass.deposit.results.ResultMail;
import pass.deposit.results.ResultMatcher;
import pass.deposit.spool.Spool;
import pass.deposit.state.Aggregator;
import pass.deposit.state.Claims;
import pass.deposit.state.ConflictHandler;
import pass.deposit.state.CriticalPath;
import pass.deposit.state.DepositRepair;
import pass.deposit.state.DepositServicesErrorHandler;
import pass.deposit.state.FedoraGate;
import pass.deposit.state.RepositoryNames;
import pass.deposit.state.RetryPolicy;
import pass.deposit.state.StateLog;
import pass.deposit.state.Verdicts;
import pass.deposit.store.Locations;
import pass.deposit.store.PassStore;
import pass.deposit.workflow.DepositSubmissionBuilder;
import pass.deposit.workflow.Dispatcher;
import pass.deposit.workflow.ItemInspector;
import pass.deposit.workflow.Pauses;
import pass.deposit.workflow.Resubmissions;
import pass.deposit.workflow.StatusPoller;
import pass.deposit.workflow.SubmissionProcessor;
import pass.deposit.workflow.Workers;
import pass.deposit.workflow.Workshop;

/** The parts that every mode may use. Those in the list need nothing but other parts. */
@Configuration(proxyBeanMethods = false)
@Import({
    Variables.class,
    FedoraRequests.class,
    FedoraStore.class,
    FedoraContent.class,
    FedoraGate.class,
    ConflictHandler.class,
    RepositoryNames.class,
    Aggregator.class,
    Verdicts.class,
    DepositServicesErrorHandler.class,
    EmbargoHolds.class,
    ItemInspector.class,
    DepositRepair.class,
    Workshop.class,
    Dispatcher.class,
    SubmissionProcessor.class,
    ResultMatcher.class
})
class DepositConfig {
    @Bean
    Settings settings(Variables variables) {
        return Settings.read(variables);
    }

    @Bean
    ResultMail resultMail(Variables variables, Settings settings) {
        return new ResultMail(MailSettings.read(variables), settings.network());
    }

    @Bean
    Clock clock() {
        return Clock.tickMillis(ZoneOffset.UTC);
    }

    @Bean
    Destinations destinations(Variables variables, Settings settings, Locations locations) {
        return RepositoriesFile.load(variables, settings.network())
                .withAliases(key -> locations.inFedora(key).map(URI::toString).orElse(key));
    }

    @Bean
    Locations locations(Settings settings) {
        return new Locations(settings.fedora());
    }

    @Bean
    FedoraClient fedoraClient(Settings settings) {
        return FedoraClient.create(settings.fedora(), settings.network());
    }

    @Bean
    PassIndex passIndex(Settings settings) {
        return new PassIndex(settings.index(), settings.network());
    }

    @Bean
    CriticalPath criticalPath(PassStore store, ConflictHandler conflicts, RepositoryNames names) {
        CriticalPath critical = new CriticalPath(store, conflicts);
        critical.observe(new StateLog(names));
        return critical;
    }

    @Bean
    RetryPolicy retryPolicy(Settings settings) {
        return new RetryPolicy(settings.retry());
    }

    @Bean
    Claims claims(CriticalPath critical, Clock clock, Settings settings) {
        return new Claims(
                critical,
                clock,
                settings.delivery().lease(),
                settings.delivery().workers());
    }

    @Bean
    Pauses pauses(Settings settings, Clock clock) {
        return new Pauses(settings.delivery().pause(), settings.network().stallTimeout(), clock);
    }

    @Bean
    Spool spool(Settings settings) {
        return Spool.open(settings.delivery().spool());
    }

    @Bean
    Workers workers(Settings settings, DepositServicesErrorHandler errors) {
        return new Workers(settings.delivery().workers(), settings.delivery().waiting(), errors);
    }

    @Bean
    DepositSubmissionBuilder builder(PassStore store, Locations locations, Settings settings, Clock clock) {
        return new DepositSubmissionBuilder(store, locations, settings.limits(), clock);
    }

    @Bean
    EmbargoVerifier embargoVerifier(PassStore store, Settings settings, Clock clock) {
        return new EmbargoVerifier(
                store, new PublicAccess(settings.network()), settings.limits().metadata(), clock);
    }

    @Bean
    Resubmissions resubmissions(
            PassStore store, Locations locations, ObjectProvider<PassIndex> index, Settings settings, Clock clock) {
        return new Resubmissions(
                store,
                locations,
                new DoiSearch(index::getObject, settings.jobs().enabled(), clock),
                settings.limits().metadata());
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
