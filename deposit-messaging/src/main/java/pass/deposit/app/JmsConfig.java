package pass.deposit.app;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadPoolExecutor;
import org.quartz.Scheduler;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.quartz.autoconfigure.QuartzAutoConfiguration;
import org.springframework.boot.quartz.autoconfigure.SchedulerFactoryBeanCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import pass.deposit.config.Settings;
import pass.deposit.listen.BackgroundService;
import pass.deposit.listen.Listeners;
import pass.deposit.listen.MailboxReader;
import pass.deposit.listen.QuartzJobs;
import pass.deposit.listen.QuartzJobs.Periodic;
import pass.deposit.listen.QueueClient;
import pass.deposit.monitor.Backlog;
import pass.deposit.monitor.DepositMetrics;
import pass.deposit.monitor.Monitoring;
import pass.deposit.operations.notice.UnmarkedVerdicts;
import pass.deposit.store.PassConnection;
import pass.deposit.store.PassStore;
import pass.deposit.workflow.delivery.SubmissionProcessor;
import pass.deposit.workflow.delivery.Workers;
import pass.deposit.workflow.destination.CircuitBreakers;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.platform.Threads;
import pass.deposit.workflow.schedule.AggregateJob;
import pass.deposit.workflow.schedule.AutomaticRetries;
import pass.deposit.workflow.schedule.JmsDepositProcessor;
import pass.deposit.workflow.schedule.JmsSubmissionProcessor;
import pass.deposit.workflow.schedule.MigrationJob;
import pass.deposit.workflow.schedule.RecoveryJob;
import pass.deposit.workflow.schedule.RefreshJob;
import pass.deposit.workflow.schedule.SearchHits;
import pass.deposit.workflow.schedule.WorkScheduler;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.Aggregator;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.DepositRepair;
import pass.deposit.workflow.state.DepositServicesErrorHandler;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.state.StoreGate;
import pass.deposit.workflow.state.Verdicts;
import pass.deposit.workflow.status.PollQueues;
import pass.deposit.workflow.status.StatusPoller;

/** The parts of {@code listen}. */
@Configuration(proxyBeanMethods = false)
@Import({
    JmsSubmissionProcessor.class,
    QueueClient.class,
    Listeners.class,
    MailboxReader.class,
    Backlog.class,
    DepositMetrics.class,
    Monitoring.class
})
@ImportAutoConfiguration(QuartzAutoConfiguration.class)
public class JmsConfig {
    private static final int KINDS_OF_JOB = 4;

    @Bean
    PollQueues polls(
            PassStore store,
            StatusPoller poller,
            RepositoryNames names,
            CircuitBreakers breakers,
            Platform platform,
            Settings settings) {
        return new PollQueues(
                store, poller, names, breakers, platform, settings.delivery().workers());
    }

    @Bean
    JmsDepositProcessor jmsDepositProcessor(
            PassStore store,
            PollQueues polls,
            Verdicts verdicts,
            DepositRepair repair,
            Optional<UnmarkedVerdicts> notices,
            Settings settings,
            Clock clock) {
        return new JmsDepositProcessor(
                store,
                polls,
                verdicts,
                repair,
                ended -> notices.ifPresent(on -> on.mark(ended)),
                settings.delivery().firstPoll(),
                clock);
    }

    @Bean
    WorkScheduler submissions(
            JmsSubmissionProcessor step,
            Settings settings,
            StoreGate gate,
            DepositServicesErrorHandler errors,
            Platform platform) {
        return new WorkScheduler("later-submission", settings.queues().listeners(), step, gate, errors, platform);
    }

    @Bean
    WorkScheduler deposits(
            JmsDepositProcessor step,
            Settings settings,
            StoreGate gate,
            DepositServicesErrorHandler errors,
            Platform platform) {
        return new WorkScheduler("later-deposit", settings.queues().listeners(), step, gate, errors, platform);
    }

    @Bean
    AutomaticRetries retries(
            PassStore store,
            SubmissionProcessor processor,
            Settings settings,
            StoreGate gate,
            DepositServicesErrorHandler errors,
            Platform platform) {
        return new AutomaticRetries(
                store,
                processor,
                settings.retry(),
                platform.clock(),
                step -> new WorkScheduler("retry", settings.delivery().workers(), step, gate, errors, platform));
    }

    /** A failure in this process sets its own timer. */
    @Bean
    BackgroundService retriesOfOwnFailures(AutomaticRetries retries, CriticalPath critical, Settings settings) {
        return new BackgroundService() {
            @Override
            public void start() {
                if (settings.jobs().enabled()) {
                    critical.observe(retries);
                }
            }

            @Override
            public void stop() {
                retries.stop();
            }
        };
    }

    @Bean
    SearchHits hits(PassStore store, Platform platform, Backlog backlog) {
        return new SearchHits(store, platform, backlog::saw);
    }

    @Bean
    RefreshJob refreshJob(SearchHits hits, PollQueues polls, JmsDepositProcessor events) {
        return new RefreshJob(hits, polls, events);
    }

    @Bean
    AggregateJob aggregateJob(SearchHits hits, Aggregator aggregator, WorkScheduler submissions) {
        return new AggregateJob(hits, aggregator, submissions);
    }

    @Bean
    RecoveryJob recoveryJob(
            SearchHits hits, WorkScheduler submissions, AutomaticRetries retries, Workers workers, AgeLimit age) {
        return new RecoveryJob(hits, submissions, retries, workers, age);
    }

    @Bean
    QuartzJobs jobs(
            Scheduler quartz,
            Settings settings,
            PassConnection pass,
            RefreshJob refresh,
            AggregateJob aggregate,
            RecoveryJob recovery,
            Clock clock) {
        Duration interval = settings.jobs().interval();
        List<Periodic> jobs = new ArrayList<>();
        if (settings.jobs().enabled()) {
            jobs.add(new Periodic("refresh", refresh, Duration.ZERO, interval));
            // It reads the most and is the least urgent, so a restart does not set it off.
            jobs.add(new Periodic("aggregate", aggregate, interval, interval));
        }
        if (!pass.events().isReliable()) {
            // No message outlives a crash here, so the sweep runs even with the jobs off.
            Duration sweep = Collections.min(List.of(settings.jobs().sweep(), interval));
            jobs.add(new Periodic("recover", recovery, Duration.ZERO, sweep));
            jobs.add(new Periodic("migrate", new MigrationJob(pass.store(), clock), Duration.ZERO, sweep));
        } else if (settings.jobs().enabled()) {
            jobs.add(new Periodic("recover", recovery, Duration.ZERO, interval));
        }
        return new QuartzJobs(quartz, jobs);
    }

    /** Where messages can be lost, the sweep must wait behind no other job. */
    @Bean
    SchedulerFactoryBeanCustomizer jobThreads(Settings settings, PassConnection pass) {
        int threads = pass.events().isReliable()
                ? settings.jobs().concurrency()
                : Math.max(settings.jobs().concurrency(), KINDS_OF_JOB);
        ThreadPoolExecutor pool = Threads.pool("job", threads);
        pool.prestartAllCoreThreads();
        return quartz -> quartz.setTaskExecutor(pool);
    }
}
