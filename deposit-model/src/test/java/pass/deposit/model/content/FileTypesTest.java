package pass.deposit.model.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileTypesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Manuscript        | application/pdf            | Manuscript.pdf        | application/pdf            | 1
            Draft v1.2        | Application/MSWord         | Draft v1.2.doc        | Application/MSWord         | 1
            Fig.2a            | image/jpg                  | Fig.2a.jpg            | image/jpg                  | 1
            Sample et al.     | application/pdf            | Sample et al.pdf      | application/pdf            | 1
            Sample et al. 26  | application/pdf            | Sample et al. 26.pdf  | application/pdf            | 1
            Sample.final      | application/pdf            | Sample.final.pdf      | application/pdf            | 1
            readings          | text/csv; charset=utf-8    | readings.csv          | text/csv; charset=utf-8    | 1
            readings          | application/octet-stream   | readings              | application/octet-stream   | 0
            reads.fastq       | text/plain                 | reads.fastq           | text/plain                 | 0
            all.7z            | application/zip            | all.7z                | application/zip            | 0
            paper.pdf         | application/octet-stream   | paper.pdf             | application/pdf            | 1
            cells.ome.TIFF    | binary/octet-stream        | cells.ome.TIFF        | image/tiff                 | 1
            paper.pdf         |                            | paper.pdf             | application/pdf            | 0
            model.bin         | application/octet-stream   | model.bin             | application/octet-stream   | 0
            """)
    void nameAndTypeCompleteEachOther(String name, String type, String newName, String newType, int warned) {
        Warnings warnings = new Warnings();
        assertThat(FileTypes.completed(
                        new DepositFile(name, FileRole.FIGURE, null, type, URI.create("urn:f")), warnings))
                .extracting(DepositFile::name, DepositFile::mediaType)
                .containsExactly(newName, newType);
        assertThat(warnings.list()).hasSize(warned);
    }
}
