package pass.deposit.listen;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.quartz.DisallowConcurrentExecution;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobDataMap;
import org.quartz.JobExecutionContext;
import org.quartz.Scheduler;
import org.quartz.SchedulerException;
import org.quartz.SimpleScheduleBuilder;
import org.quartz.TriggerBuilder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.StoreUnavailableException;

/** Runs each of the workflow's jobs once in every interval, on Spring Boot's scheduler. */
public final class QuartzJobs implements BackgroundService {
    private static final Logger LOG = LoggerFactory.getLogger(QuartzJobs.class);
    private static final String WORK = "work";

    private final Scheduler scheduler;
    private final List<Periodic> jobs;
    private final AtomicBoolean searchAway = new AtomicBoolean();

    /** A job, the time from the start to its first run, and that between its runs. */
    public record Periodic(String name, Runnable job, Duration delay, Duration interval) {}

    /** Quartz holds the next run of a job back until the last has ended. */
    @DisallowConcurrentExecution
    static final class RunnableJob implements Job {
        @Override
        public void execute(JobExecutionContext context) {
            ((Runnable) requireNonNull(context.getMergedJobDataMap().get(WORK))).run();
        }
    }

    public QuartzJobs(Scheduler scheduler, List<Periodic> jobs) {
        this.scheduler = scheduler;
        this.jobs = jobs;
    }

    @Override
    public void start() {
        try {
            for (Periodic job : jobs) {
                JobDataMap work = new JobDataMap(Map.<String, Runnable>of(WORK, () -> run(job)));
                scheduler.scheduleJob(
                        JobBuilder.newJob(RunnableJob.class)
                                .withIdentity(job.name())
                                .usingJobData(work)
                                .build(),
                        TriggerBuilder.newTrigger()
                                .startAt(Instant.now().plus(job.delay()))
                                .withSchedule(SimpleScheduleBuilder.simpleSchedule()
                                        .withIntervalInMilliseconds(
                                                job.interval().toMillis())
                                        .repeatForever()
                                        .withMisfireHandlingInstructionNowWithExistingCount())
                                .build());
            }
            scheduler.start();
        } catch (SchedulerException e) {
            throw new IllegalStateException("Quartz did not start", e);
        }
    }

    private void run(Periodic job) {
        try {
            job.job().run();
            if (searchAway.compareAndSet(true, false)) {
                LOG.info("The index answers again");
            }
        } catch (SearchUnavailableException e) {
            if (searchAway.compareAndSet(false, true)) {
                LOG.warn("{}. Depositing goes on without it, and the jobs keep trying.", e.getMessage());
            }
        } catch (StoreUnavailableException e) {
            LOG.warn("The {} job ended early: {}", job.name(), e.getMessage());
        }
    }

    @Override
    public void stop() {
        try {
            scheduler.standby();
        } catch (SchedulerException e) {
            LOG.warn("Quartz did not stop: {}", e.getMessage());
        }
    }
}
