package pass.deposit.listen;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class AgendaTest {
    private static final URI ID = URI.create("http://fedora.test/rest/deposits/1");

    private final Semaphore looks = new Semaphore(0);

    /** No step here fails, so the agenda needs no gate and no error handler. */
    private Agenda agenda(Agenda.Step step) {
        return new Agenda("test", 2, step, null, null, Clock.systemUTC());
    }

    private boolean looked() throws InterruptedException {
        return looks.tryAcquire(1, TimeUnit.MINUTES);
    }

    @Test
    void lookThatIsPlannedForLaterIsBroughtForward() throws InterruptedException {
        Agenda agenda = agenda(id -> {
            looks.release();
            return Agenda.Next.now(Optional.empty());
        });
        agenda.lookAt(Instant.now().plus(Duration.ofHours(1)), ID);
        agenda.lookAt(Instant.now(), ID);
        assertThat(looked()).isTrue();
    }

    @Test
    void whoeverAsksDuringALookIsToldOnlyAfterTheNext() throws InterruptedException {
        Semaphore mayEnd = new Semaphore(0);
        AtomicInteger ended = new AtomicInteger();
        Agenda agenda = agenda(id -> {
            looks.release();
            mayEnd.acquireUninterruptibly();
            ended.incrementAndGet();
            return Agenda.Next.now(Optional.empty());
        });
        agenda.lookAt(Instant.EPOCH, ID);
        assertThat(looked()).isTrue();

        CompletableFuture<Integer> endedWhenTold = new CompletableFuture<>();
        agenda.lookNow(ID, full -> endedWhenTold.complete(ended.get()));
        mayEnd.release(2);
        assertThat(endedWhenTold).succeedsWithin(Duration.ofMinutes(1)).isEqualTo(2);
    }
}
