package pass.deposit.workflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pass.deposit.state.Trigger;

class PausesTest {
    private Instant now = Instant.EPOCH;
    private final InstantSource time = () -> now;
    private final Pauses pauses =
            new Pauses(Duration.ofSeconds(30), Duration.ofSeconds(60), time.withZone(ZoneOffset.UTC));

    private Pauses.Turn askAfter(int seconds) {
        now = now.plusSeconds(seconds);
        return pauses.ask("key", Trigger.MESSAGE);
    }

    @Test
    void pausedRepositoryIsTriedByOneTaskAtATimeButALongUploadMakesWay() {
        IntStream.range(0, 3).forEach(failure -> askAfter(0).unavailable("down"));
        assertThat(askAfter(29).refusal()).get().asString().contains("paused", "down");
        assertThat(askAfter(2).refusal()).isEmpty();
        assertThat(askAfter(100).refusal()).isPresent();

        Pauses.Turn beside = askAfter(30);
        assertThat(beside.refusal()).isEmpty();
        beside.answered();
        assertThat(pauses.isPaused("key")).isFalse();
    }
}
