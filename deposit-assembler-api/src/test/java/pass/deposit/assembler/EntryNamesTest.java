package pass.deposit.assembler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.FileRole;
import pass.deposit.model.content.Warnings;

class EntryNamesTest {
    private static List<String> names(List<String> given) {
        List<DepositFile> files = given.stream()
                .map(name -> Fixtures.file(name, FileRole.FIGURE, null))
                .toList();
        return EntryNames.assign(files, Set.of("manifest.txt"), new Warnings()).stream()
                .map(NamedFile::name)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Figure 1 (final).tif          | Figure_1_final.tif
            50% dose+résumé.pdf           | 50_dose_resume.pdf
            C:\\Users\\kit\\My Paper.docx | My_Paper.docx
            ../../etc/passwd              | passwd
            论文.pdf                       | LunWen.pdf
            Статья.doc                    | Stat_ya.doc
            .pdf                          | file.pdf
            ???                           | file
            -rf.txt                       | rf.txt
            aux.csv                       | _aux.csv
            data.tar.gz                   | data.tar.gz
            CD4+.csv                      | CD4_plus.csv
            CD4-.csv                      | CD4-.csv
            CD4−.csv                      | CD4-.csv
            CD4+CD8+ cells.csv            | CD4_plus_CD8_plus_cells.csv
            Ca²⁺.tif                      | Ca2_plus.tif
            my+first+paper.pdf            | my_first_paper.pdf
            -80C.csv                      | minus_80C.csv
            age<65.csv                    | age_lt_65.csv
            age≥65.csv                    | age_ge_65.csv
            10⁶ cells.png                 | 10_6_cells.png
            Figure%201.png                | Figure_1.png
            Figure%25201%20(2).png        | Figure_1_2.png
            r%C3%A9sum%C3%A9.pdf          | resume.pdf
            CD4%2B.csv                    | CD4_plus.csv
            ..%2F..%2Fa.pdf               | _._a.pdf
            100%.csv                      | 100.csv
            50%50.csv                     | 50_50.csv
            10%FBS.csv                    | 10_FBS.csv
            α-β.csv                       | alpha-beta.csv
            TNF-\uF061 γδ Δλ.csv          | TNF-alpha_gammadelta_Deltalambda.csv
            5μg 5µg.csv                   | 5ug_5ug.csv
            βιβλίο.pdf                    | vivlio.pdf
            ±2°C.csv                      | plus_minus_2degC.csv
            37+/-2.csv                    | 37_plus_minus_2.csv
            at −80 or -20.csv             | at_minus_80_or_minus_20.csv
            5–10.csv                      | 5-10.csv
            10⁻⁶.csv                      | 10_minus_6.csv
            x≠0.csv                       | x_ne_0.csv
            A→5.csv                       | A_to_5.csv
            .5mg.csv                      | 0.5mg.csv
            MANIFEST.TXT                  | SUBMISSION-MANIFEST.TXT
            """)
    void nameKeepsItsMeaningAndItsExtension(String given, String expected) {
        assertThat(names(List.of(given))).containsExactly(expected);
    }

    @Test
    void clashingNamesAreNumberedAndASafeNameIsNeverDisplaced() {
        assertThat(names(List.of("data.csv", "data.csv", "DATA.csv", "a b.pdf", "a_b.pdf", "x.tar.gz", "x.tar.gz")))
                .containsExactly(
                        "data.csv", "data-2.csv", "DATA-3.csv", "a_b-2.pdf", "a_b.pdf", "x.tar.gz", "x-2.tar.gz");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".ome.tiff",
                ".OME.TIF",
                ".nii.gz",
                ".fastq.gz",
                ".tar.bz2",
                ".vcf.gz.tbi",
                ".bam.bai",
                ".h5.gz",
                ".dtseries.nii",
                ".ome.zarr"
            })
    void numberGoesBeforeTheWholeOfACompoundExtension(String extension) {
        assertThat(names(List.of("cells.v1" + extension, "cells.v1" + extension)))
                .containsExactly("cells.v1" + extension, "cells.v1-2" + extension);
    }

    @Test
    void longNamesAreCutBeforeTheExtension() {
        String name = "n".repeat(120) + ".pdf";
        assertThat(names(List.of(name, name))).containsExactly("n".repeat(86) + ".pdf", "n".repeat(84) + "-2.pdf");
    }

    @ParameterizedTest
    @CsvSource({
        "r%C3%A9sum%C3%A9%201.pdf,résumé 1.pdf",
        "5\uF06Dg.csv,5μg.csv",
        "a%2Fb.csv,a_b.csv",
        "100% α.csv,100% α.csv"
    })
    void nameThatIsOnlyShownIsRepairedAndKeepsItsLetters(String given, String expected) {
        assertThat(EntryNames.asGiven(List.of(Fixtures.file(given, FileRole.FIGURE, null)), new Warnings()))
                .extracting(NamedFile::name)
                .containsExactly(expected);
    }

    @Property(seed = "6")
    void safeNameIsLeftAsItIs(@ForAll(supplier = AnyText.class) String given) {
        assertThat(EntryNames.safe(EntryNames.safe(given))).isEqualTo(EntryNames.safe(given));
    }

    @Test
    void everyRenamingIsAWarning() {
        Warnings warnings = new Warnings();
        EntryNames.assign(
                List.of(Fixtures.file("a b.pdf", FileRole.FIGURE, null), Fixtures.file("c.pdf", FileRole.FIGURE, null)),
                Set.of(),
                warnings);
        assertThat(warnings.list()).containsExactly("Renamed the file \"a b.pdf\" to a_b.pdf.");
    }

    @Provide
    Arbitrary<List<String>> anyNames() {
        return new AnyText().get().list().ofMaxSize(12);
    }

    @Property(seed = "1")
    void anyNamesBecomeSafeDistinctAndRepeatable(@ForAll("anyNames") List<String> given) {
        List<String> names = names(given);
        assertThat(names)
                .hasSameSizeAs(given)
                .isEqualTo(names(given))
                .allMatch(name -> name.matches("\\w[\\w.-]{0,89}") && !name.contains("..") && !name.endsWith("."));
        assertThat(names.stream().map(name -> name.toLowerCase(Locale.ROOT)))
                .doesNotHaveDuplicates()
                .doesNotContain("manifest.txt");
    }

    @Property(seed = "2")
    void anyNameKeepsItsExtension(@ForAll(supplier = AnyText.class) String stem) {
        assertThat(names(List.of(stem + ".docx", stem + ".docx"))).allMatch(name -> name.endsWith(".docx"));
    }
}
