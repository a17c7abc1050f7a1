package pass.deposit.operations.notice;

import java.time.Duration;
import java.util.List;
import pass.deposit.settings.Variables;

/**
 * The {@code PASS_DEPOSIT_NOTIFY_} variables.
 *
 * @param staff the addresses that get the digest
 * @param interval between two digests
 */
public record NoticeSettings(List<String> staff, Duration interval) {
    public static final String TO = "pass.deposit.notify.to";
    public static final String SUBMITTERS = "pass.deposit.notify.submitters";

    private static final String INTERVAL = "pass.deposit.notify.interval-ms";
    private static final Duration ROUND = Duration.ofSeconds(5);

    public static boolean isOn(Variables variables) {
        return variables.optional(TO).isPresent();
    }

    /** The addresses are read by whoever knows their syntax. */
    public static NoticeSettings read(Variables variables, List<String> staff) {
        return new NoticeSettings(
                staff, variables.optional(INTERVAL).isPresent() ? variables.millis(INTERVAL, 1) : Duration.ofDays(1));
    }

    /** How often the job looks for something to send. */
    public Duration round() {
        return shorter(ROUND, interval);
    }

    static Duration shorter(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
    }
}
