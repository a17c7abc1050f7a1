package pass.deposit.jobs;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.quartz.DisallowConcurrentExecution;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobExecutionContext;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.SimpleScheduleBuilder;
import org.quartz.TriggerBuilder;
import org.quartz.impl.StdSchedulerFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.config.Settings;
import pass.deposit.index.IndexUnavailableException;
import pass.deposit.listen.Background;
import pass.deposit.store.StoreUnavailableException;

/** Runs each chore with Quartz, once in every interval. */
public final class Jobs implements Background {
    public static final String AGGREGATE = "aggregate";
    private static final Logger LOG = LoggerFactory.getLogger(Jobs.class);

    private final Settings.Jobs settings;
    private final Map<String, Runnable> chores;
    private final AtomicBoolean indexAway = new AtomicBoolean();
    private volatile @Nullable Scheduler scheduler;

    /** Quartz holds the next run of a job back until the last has ended. */
    @DisallowConcurrentExecution
    private final class Chore implements Job {
        @Override
        public void execute(JobExecutionContext context) {
            run(context.getJobDetail().getKey().getName());
        }
    }

    public Jobs(Settings.Jobs settings, Map<String, Runnable> chores) {
        this.settings = settings;
        this.chores = chores;
    }

    @Override
    public void start() {
        if (!settings.enabled()) {
            return;
        }
        Properties quartz = new Properties();
        quartz.setProperty("org.quartz.scheduler.instanceName", "job-" + UUID.randomUUID());
        quartz.setProperty("org.quartz.scheduler.makeSchedulerThreadDaemon", "true");
        quartz.setProperty("org.quartz.threadPool.makeThreadsDaemons", "true");
        quartz.setProperty("org.quartz.threadPool.threadNamePrefix", "job");
        quartz.setProperty("org.quartz.threadPool.threadCount", String.valueOf(settings.concurrency()));
        // Runs that fell due while a job was busy are dropped, not made up for.
        quartz.setProperty(
                "org.quartz.jobStore.misfireThreshold",
                String.valueOf(settings.interval().toMillis()));
        try {
            Scheduler started = new StdSchedulerFactory(quartz).getScheduler();
            started.setJobFactory((trigger, owner) -> new Chore());
            for (String name : chores.keySet()) {
                started.scheduleJob(
                        JobBuilder.newJob(Chore.class).withIdentity(name).build(),
                        TriggerBuilder.newTrigger()
                                .startAt(firstRun(name))
                                .withSchedule(SimpleScheduleBuilder.simpleSchedule()
                                        .withIntervalInMilliseconds(
                                                settings.interval().toMillis())
                                        .repeatForever()
                                        .withMisfireHandlingInstructionNowWithExistingCount())
                                .build());
            }
            started.start();
            scheduler = started;
        } catch (SchedulerException e) {
            throw new IllegalStateException("Quartz did not start", e);
        }
    }

    /** Repairing aggregates reads the most and is the least urgent, so a restart does not set it off. */
    private Instant firstRun(String name) {
        return Instant.now().plus(name.equals(AGGREGATE) ? settings.interval() : Duration.ZERO);
    }

    private void run(String name) {
        try {
            requireNonNull(chores.get(name)).run();
            if (indexAway.compareAndSet(true, false)) {
                LOG.info("The index answers again");
            }
        } catch (IndexUnavailableException e) {
            if (indexAway.compareAndSet(false, true)) {
                LOG.warn("{}. Depositing goes on without it, and the jobs keep trying.", e.getMessage());
            }
        } catch (StoreUnavailableException e) {
            LOG.warn("The {} job ended early: {}", name, e.getMessage());
        }
    }

    @Override
    public void stop() {
        Scheduler running = scheduler;
        try {
            if (running != null) {
                running.shutdown(false);
            }
        } catch (SchedulerException e) {
            LOG.warn("Quartz did not stop: {}", e.getMessage());
        }
    }
}
