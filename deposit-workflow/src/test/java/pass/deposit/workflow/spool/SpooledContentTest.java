package pass.deposit.workflow.spool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pass.deposit.assembler.ContentSource;
import pass.deposit.model.content.DepositFile;
import pass.deposit.store.FileSource;

class SpooledContentTest {
    @ParameterizedTest
    @CsvSource({"100, 400, 1", "-1, 400, 1", "100, 399, 2", "-1, 399, 2"})
    void sharedFileIsReadOnceWhileItTakesAtMostAQuarterOfTheRoom(
            long toldSize, long free, int reads, @TempDir Path folder) throws IOException {
        FileSource origin = mock();
        when(origin.open(any()))
                .thenAnswer(call -> new FileSource.Download(toldSize, new ByteArrayInputStream(new byte[100])));
        DepositFile file = mock();
        try (Spool spool = spy(Spool.open(folder));
                SpooledContent files = new SpooledContent(origin, spool, new ReentrantLock(), true, 150)) {
            doReturn(free).when(spool).freeBytes();
            spool.newFile().close();

            for (int packages = 0; packages < 2; packages++) {
                try (ContentSource.Content content = files.open(file)) {
                    assertThat(content.size()).isEqualTo(100);
                    assertThat(content.bytes()).hasBinaryContent(new byte[100]);
                }
            }

            verify(origin, times(reads)).open(file);
            assertThat(spool.folder().toFile().list()).hasSize(2 - reads);
        }
    }
}
