package pass.deposit.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.transport.Finding;
import pass.deposit.transport.TransportException;

/** What transports to a folder must do besides. */
abstract class FileDropContract extends TransportContract {
    abstract DropFolder drop();

    @Override
    int finished() {
        drop().packages(submission)
                .forEach(file ->
                        assertThat(file).hasSameBinaryContentAs(parcel.spooled().file()));
        return drop().packages(submission).size();
    }

    @Override
    int unfinished() {
        return drop().files().size() - finished();
    }

    @Override
    void takeAway() throws IOException {
        Files.delete(drop().packages(submission).get(0));
    }

    @Test
    void temporaryFileOfTheWrongSizeIsRemovedAndNeverCommitted() throws Exception {
        Staged staged = stage(FIRST);
        Files.writeString(drop().files().get(0), "cut short");
        assertThat(inquire(staged)).isEqualTo(new Finding.Incomplete());
        assertThat(drop().files()).isEmpty();
    }

    @Test
    void fileThatIsThereAlreadyIsNotReplaced() throws TransportException {
        commit(stage(FIRST));
        assertThat(failure(binding())).hasMessageContaining("already has");
    }

    @Test
    void uploadsThatMakeTheSameNewFolderAllSucceed() {
        List<CompletableFuture<Staged>> uploads = IntStream.rangeClosed(1, 4)
                .mapToObj(number -> CompletableFuture.supplyAsync(
                        () -> {
                            try {
                                return stage(new Attempt(number, FIRST.startedAt()));
                            } catch (TransportException e) {
                                throw new CompletionException(e);
                            }
                        },
                        work -> new Thread(work).start()))
                .toList();
        assertThat(uploads.stream().map(CompletableFuture::join)).doesNotHaveDuplicates();
        assertThat(unfinished()).isEqualTo(4);
    }
}
