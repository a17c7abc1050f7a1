package pass.deposit.config;

import java.nio.file.Path;
import java.time.Duration;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.settings.Network;
import pass.deposit.settings.Variables;
import pass.deposit.workflow.state.RetryPolicy;

/** Every setting that comes from the environment and is not a store's own, by the part that it governs. */
public record Settings(
        Queues queues, Jobs jobs, Delivery delivery, RetryPolicy retry, SubmissionLimits limits, Network network) {

    /** The queues' names, and how many listeners each has. */
    public record Queues(String submission, String deposit, int listeners) {}

    /**
     * What {@code listen} does by the clock.
     *
     * @param sweep the interval of the recovery job, where messages can be lost
     * @param oldest the age beyond which no job starts what it finds
     */
    public record Jobs(boolean enabled, int concurrency, Duration interval, Duration sweep, Duration oldest) {}

    /**
     * How Deposits are worked on.
     *
     * @param workers for each repository
     * @param waiting how many Deposits to one repository may wait in memory
     * @param pause how long a repository that is down is left alone
     * @param firstPoll the time between a delivery and the first reading of its status
     * @param pollPatience how long that reading may fail before the Deposit does
     */
    public record Delivery(
            int workers,
            int waiting,
            Path spool,
            Duration lease,
            Duration shutdown,
            Duration pause,
            Duration firstPoll,
            Duration pollPatience) {}

    public static Settings read(Variables variables) {
        return new Settings(
                new Queues(
                        variables.text("pass.deposit.queue.submission.name"),
                        variables.text("pass.deposit.queue.deposit.name"),
                        variables.upperBound("spring.jms.listener.concurrency")),
                new Jobs(
                        !variables.flag("pass.deposit.jobs.disabled"),
                        variables.count("pass.deposit.jobs.concurrency"),
                        variables.millis("pass.deposit.jobs.default-interval-ms", 1),
                        variables.millis("pass.deposit.sweep-ms", 1),
                        Duration.ofDays(variables.number("pass.deposit.max-age-days", 1, 100_000))),
                delivery(variables),
                new RetryPolicy(
                        variables.millis("pass.deposit.retry.first-ms", 1),
                        variables.millis("pass.deposit.retry.longest-ms", 1),
                        variables.millis("pass.deposit.retry.window-ms", 0)),
                new SubmissionLimits(
                        new MetadataLimits(
                                variables.count("pass.deposit.limits.metadata-length"),
                                variables.count("pass.deposit.limits.metadata-depth")),
                        variables.count("pass.deposit.limits.files"),
                        variables.number("pass.deposit.limits.package-bytes", 1, 1L << 50)),
                network(variables));
    }

    private static Delivery delivery(Variables variables) {
        return new Delivery(
                variables.count("pass.deposit.workers.concurrency"),
                variables.count("pass.deposit.workers.queue"),
                Path.of(variables.text("pass.deposit.spool-dir")),
                variables.millis("pass.deposit.lease-ms", 1000),
                variables.millis("pass.deposit.shutdown-ms", 0),
                variables.millis("pass.deposit.pause-ms", 0),
                variables.millis("pass.deposit.transport.swordv2.sleep-time-ms", 0),
                variables.millis("pass.deposit.poll.patience-ms", 0));
    }

    public static Network network(Variables variables) {
        String agent = variables.text("pass.deposit.http.agent");
        if (!agent.matches("[ -~]+")) {
            throw Variables.mistake(
                    "pass.deposit.http.agent", "expected plain ASCII, since it is sent as an HTTP header");
        }
        return new Network(
                Duration.ofMillis(variables.count("pass.deposit.connect-timeout-ms")),
                Duration.ofMillis(variables.count("pass.deposit.stall-timeout-ms")),
                variables.count("pass.deposit.limits.reply-bytes"),
                agent);
    }
}
