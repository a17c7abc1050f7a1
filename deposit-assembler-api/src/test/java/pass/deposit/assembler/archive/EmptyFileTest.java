package pass.deposit.assembler.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pass.deposit.assembler.ContentSource;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.simple.SimpleProvider;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.FileRole;
import pass.deposit.model.content.UnusableSubmissionException;

class EmptyFileTest {
    private static final DepositFile PAPER = Fixtures.file("paper.pdf", FileRole.MANUSCRIPT, null);
    private static final DepositFile DATA = Fixtures.file("data.csv", FileRole.SUPPLEMENTAL, null);

    @TempDir
    Path folder;

    private List<String> warnings(DepositFile empty, DepositFile... files) throws IOException {
        ContentSource content = file -> file.equals(empty)
                ? new ContentSource.Content(0, InputStream.nullInputStream())
                : Fixtures.CONTENT.open(file);
        return new Packager(new SimpleProvider().create(Fixtures.setting("{}")), content, Long.MAX_VALUE)
                .build(Fixtures.submission(files), "package", Fixtures.NOW, folder.resolve("package"))
                .warnings();
    }

    @Test
    void emptyManuscriptFailsThePackageByName() {
        assertThatThrownBy(() -> warnings(PAPER, PAPER, DATA))
                .isInstanceOf(UnusableSubmissionException.class)
                .hasMessageContainingAll("\"paper.pdf\" is empty", "Upload it again");
    }

    @Test
    void emptyFileThatIsAllThereIsFailsWhateverItsRole() {
        assertThatThrownBy(() -> warnings(DATA, DATA)).hasMessageContaining("\"data.csv\" is empty");
    }

    @Test
    void emptySupplementCostsOnlyAWarning() throws IOException {
        assertThat(warnings(DATA, PAPER, DATA)).containsExactly("The file \"data.csv\" is empty.");
    }
}
