package pass.deposit.console.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LoginThrottleTest {
    private Instant now = Instant.parse("2026-05-01T00:00:00Z");
    private final LoginThrottle throttle = new LoginThrottle(() -> now);

    @Test
    void waitDoublesAfterThreeWrongPasswordsUpToAMinute() {
        List<Long> waits = new ArrayList<>();
        int tries = 0;
        while (waits.size() < 8) {
            Optional<Duration> wait = throttle.begin("a");
            tries += wait.isEmpty() ? 1 : 0;
            wait.ifPresent(time -> waits.add(time.toSeconds()));
            now = now.plus(wait.orElse(Duration.ZERO));
        }
        assertThat(waits).containsExactly(1L, 2L, 4L, 8L, 16L, 32L, 60L, 60L);
        assertThat(tries).isEqualTo(3 + 7);
    }

    @Test
    void oneAddressSlowsNoOtherAndIsForgivenByTheRightPassword() {
        IntStream.range(0, 5).forEach(tries -> throttle.begin("a"));
        assertThat(throttle.begin("a")).isPresent();
        assertThat(throttle.begin("b")).isEmpty();
        throttle.succeeded("a");
        assertThat(throttle.begin("a")).isEmpty();
    }

    @Test
    void guessesFromManyAddressesAreSlowedButDoNotShutOutAKnownOne() {
        throttle.begin("desk");
        throttle.succeeded("desk");
        assertThat(IntStream.range(0, 5_000)
                        .filter(address -> throttle.begin("guesser " + address).isEmpty()))
                .hasSize(30);
        assertThat(throttle.begin("desk")).isEmpty();
    }
}
