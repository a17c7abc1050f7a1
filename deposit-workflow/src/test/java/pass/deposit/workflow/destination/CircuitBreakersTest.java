package pass.deposit.workflow.destination;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pass.deposit.workflow.state.Trigger;

class CircuitBreakersTest {
    private Instant now = Instant.EPOCH;
    private final InstantSource time = () -> now;
    private CircuitBreakers breakers = new CircuitBreakers(
            Duration.ofSeconds(30), Duration.ofSeconds(10), Duration.ofSeconds(60), time.withZone(ZoneOffset.UTC));

    private CircuitBreakers.Permit askAfter(int seconds) {
        now = now.plusSeconds(seconds);
        return breakers.ask("key", Trigger.MESSAGE);
    }

    @Test
    void pausedRepositoryIsTriedByOneTaskAtATimeButALongUploadMakesWay() {
        IntStream.range(0, 3).forEach(failure -> askAfter(0).unavailable("down"));
        assertThat(askAfter(29).refusal()).get().asString().contains("paused", "down");
        assertThat(askAfter(2).refusal()).isEmpty();
        assertThat(askAfter(100).refusal()).isPresent();

        CircuitBreakers.Permit beside = askAfter(30);
        assertThat(beside.refusal()).isEmpty();
        beside.answered();
        assertThat(breakers.isPaused("key")).isFalse();
    }

    @Test
    void taskThatMayStillBeConnectingMakesNoWay() {
        breakers = new CircuitBreakers(
                Duration.ofSeconds(30), Duration.ofSeconds(60), Duration.ofSeconds(5), time.withZone(ZoneOffset.UTC));
        IntStream.range(0, 3).forEach(failure -> askAfter(0).unavailable("down"));
        assertThat(askAfter(31).refusal()).isEmpty();
        assertThat(askAfter(59).refusal()).isPresent();
        assertThat(askAfter(62).refusal()).isEmpty();
    }
}
