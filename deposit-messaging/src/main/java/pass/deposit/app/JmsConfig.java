package pass.deposit.app;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import pass.deposit.config.Settings;
import pass.deposit.index.PassIndex;
import pass.deposit.jobs.AutomaticRetries;
import pass.deposit.jobs.Chores;
import pass.deposit.jobs.Jobs;
import pass.deposit.listen.Agenda;
import pass.deposit.listen.Background;
import pass.deposit.listen.BrokerConnection;
import pass.deposit.listen.JmsDepositProcessor;
import pass.deposit.listen.JmsSubmissionProcessor;
import pass.deposit.listen.ListenerRunner;
import pass.deposit.listen.Listeners;
import pass.deposit.monitor.Backlog;
import pass.deposit.monitor.DepositMetrics;
import pass.deposit.monitor.Monitoring;
import pass.deposit.results.MailboxReader;
import pass.deposit.state.Aggregator;
import pass.deposit.state.CriticalPath;
import pass.deposit.state.DepositRepair;
import pass.deposit.state.DepositServicesErrorHandler;
import pass.deposit.state.FedoraGate;
import pass.deposit.state.Verdicts;
import pass.deposit.store.Locations;
import pass.deposit.store.PassStore;
import pass.deposit.workflow.PollQueues;
import pass.deposit.workflow.SubmissionProcessor;
import pass.deposit.workflow.Workshop;

/** The parts of {@code listen}. */
@Configuration(proxyBeanMethods = false)
@Import({
    JmsSubmissionProcessor.class,
    PollQueues.class,
    Listeners.class,
    MailboxReader.class,
    Backlog.class,
    DepositMetrics.class,
    Monitoring.class
})
class JmsConfig {
    @Bean
    BrokerConnection broker(Settings settings) {
        return new BrokerConnection(settings.broker(), settings.network());
    }

    @Bean
    JmsDepositProcessor jmsDepositProcessor(
            PassStore store,
            PollQueues polls,
            Verdicts verdicts,
            DepositRepair repair,
            Settings settings,
            Clock clock) {
        return new JmsDepositProcessor(
                store, polls, verdicts, repair, settings.delivery().firstPoll(), clock);
    }

    @Bean
    Agenda submissions(
            JmsSubmissionProcessor step,
            Settings settings,
            FedoraGate gate,
            DepositServicesErrorHandler errors,
            Clock clock) {
        return new Agenda("later-submission", settings.broker().listeners(), step, gate, errors, clock);
    }

    @Bean
    Agenda deposits(
            JmsDepositProcessor step,
            Settings settings,
            FedoraGate gate,
            DepositServicesErrorHandler errors,
            Clock clock) {
        return new Agenda("later-deposit", settings.broker().listeners(), step, gate, errors, clock);
    }

    @Bean
    AutomaticRetries retries(Workshop shop, SubmissionProcessor processor, CriticalPath critical) {
        AutomaticRetries retries = new AutomaticRetries(
                shop.store(),
                processor,
                shop.settings(),
                shop.clock(),
                step -> new Agenda(
                        "retry", shop.settings().delivery().workers(), step, shop.gate(), shop.errors(), shop.clock()));
        critical.observe(retries);
        return retries;
    }

    @Bean
    Chores chores(ObjectProvider<PassIndex> index, Locations locations, PassStore store, Backlog backlog) {
        return new Chores(index::getObject, locations, store, backlog::saw);
    }

    @Bean
    Jobs jobs(
            Settings settings,
            Chores chores,
            PollQueues polls,
            JmsDepositProcessor events,
            Aggregator aggregator,
            Agenda submissions,
            AutomaticRetries retries) {
        return new Jobs(
                settings.jobs(),
                Map.of(
                        "refresh",
                        chores.refresh(polls, events),
                        Jobs.AGGREGATE,
                        chores.aggregate(aggregator, submissions),
                        "recover",
                        chores.recover(submissions, retries)));
    }

    @Bean
    ListenerRunner listenerRunner(FedoraGate gate, Settings settings, Listeners listeners, List<Background> beside) {
        return new ListenerRunner(gate, settings.fedora().startupWait(), listeners, beside);
    }
}
