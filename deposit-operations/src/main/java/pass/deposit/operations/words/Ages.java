package pass.deposit.operations.words;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes ages and times as people do. */
public final class Ages {
    private static final Pattern AGE = Pattern.compile("(?i)(\\d{1,6}) ?([smhdw])");
    private static final Map<String, Duration> UNITS = Map.of(
            "s",
            Duration.ofSeconds(1),
            "m",
            Duration.ofMinutes(1),
            "h",
            Duration.ofHours(1),
            "d",
            Duration.ofDays(1),
            "w",
            Duration.ofDays(7));

    private Ages() {}

    public static Optional<Duration> read(String text) {
        Matcher age = AGE.matcher(text.strip());
        return age.matches()
                ? Optional.of(requireNonNull(UNITS.get(age.group(2).toLowerCase(Locale.ROOT)))
                        .multipliedBy(Long.parseLong(age.group(1))))
                : Optional.empty();
    }

    public static String inWords(Duration age) {
        if (age.toDays() >= 2) {
            return age.toDays() + " days";
        }
        return age.toHours() >= 2 ? age.toHours() + " hours" : age.toMinutes() + " min";
    }

    public static String time(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
