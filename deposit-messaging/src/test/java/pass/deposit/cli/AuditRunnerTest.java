package pass.deposit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import pass.deposit.operations.select.ParallelWork;
import pass.deposit.operations.select.Selection;

class AuditRunnerTest {

    private static final List<String> IDS = List.of("a", "b", "c");

    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    private CommandOutput output(boolean isWatched) {
        err.reset();
        return new CommandOutput(
                new PrintStream(new ByteArrayOutputStream(), true, UTF_8),
                new PrintStream(err, true, UTF_8),
                isWatched);
    }

    private String progressOfAudit(boolean isWatched) {
        CommandOutput output = output(isWatched);
        new AuditRunner(mock(), mock(), output, mock(), new Selection(List.of(), null))
                .run("audit", IDS, new ParallelWork(2, output::showProgress));
        return err.toString(UTF_8);
    }

    @Test
    void progressShowsAsThatOfRetryAndOnlyOnATerminal() {
        output(true).printAll("retry", IDS, id -> CompletableFuture.completedFuture(List.of()));
        String ofRetry = err.toString(UTF_8);

        assertThat(progressOfAudit(true)).isEqualTo(ofRetry).contains("0 of 3 done", "2 of 3 done");
        assertThat(progressOfAudit(false)).isEmpty();
    }
}
