package pass.deposit.assembler.bagit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pass.deposit.assembler.Fixtures.file;
import static pass.deposit.assembler.Fixtures.submission;

import gov.loc.repository.bagit.domain.Bag;
import gov.loc.repository.bagit.reader.BagReader;
import gov.loc.repository.bagit.verify.BagVerifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.assembler.AnyText;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.Fixtures;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.FileRole;

class BagItAssemblerTest {
    private static Fixtures.Built build(String options, DepositSubmission submission) {
        return Fixtures.build(
                new BagItProvider().create(Fixtures.setting("{\"options\": {" + options + "}}")), submission);
    }

    /** The Library of Congress's validator is the judge. */
    private static Bag validate(Fixtures.Built built) throws Exception {
        return validate(built, "");
    }

    private static Bag validate(Fixtures.Built built, String root) throws Exception {
        Path folder = Files.createTempDirectory(Path.of("target"), "bag");
        for (Map.Entry<String, byte[]> entry : built.entries().entrySet()) {
            Files.createDirectories(folder.resolve(entry.getKey()).getParent());
            Files.write(folder.resolve(entry.getKey()), entry.getValue());
        }
        Bag bag = new BagReader().read(folder.resolve(root));
        try (BagVerifier verifier = new BagVerifier()) {
            verifier.isValid(bag, false);
        }
        BagVerifier.quicklyVerify(bag);
        return bag;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"archive\": \"zip\", \"compression\": \"NONE\"",
                "\"archive\": \"TAR\"",
                "\"archive\": \"TAR\", \"compression\": \"gzip\""
            })
    void bagIsValidInEveryArchiveFormat(String archive) throws Exception {
        Fixtures.Built built = build(
                archive + ", \"algorithms\": [\"sha512\", \"MD5\"], \"baginfo-template-resource\": \"/bag-info.hbm\"",
                submission(Map.of()));
        assertThat(built.entries().keySet())
                .containsExactly(
                        "data/paper.pdf",
                        "manifest-sha512.txt",
                        "manifest-md5.txt",
                        "bagit.txt",
                        "bag-info.txt",
                        "tagmanifest-sha512.txt",
                        "tagmanifest-md5.txt");
        assertThat(validate(built).getVersion()).hasToString("1.0");
        assertThat(built.text("bag-info.txt"))
                .contains(
                        "Contact-Email: noor@example.edu\n",
                        "External-Identifier: 10.5555/pond.12.3\n",
                        "Bagging-Date: 2030-03-10\n",
                        "Internal-Sender-Identifier: " + Fixtures.ID,
                        "Bag-Size: 45 bytes\n",
                        "Payload-Oxum: 45.1\n")
                .doesNotContain("Embargo");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ZIP", "TAR"})
    void bagCanBeInATopFolder(String archive) throws Exception {
        String longest = "n".repeat(86) + ".pdf";
        Fixtures.Built built = build(
                "\"top-folder\": true, \"archive\": \"" + archive + "\"",
                submission(file(longest, FileRole.MANUSCRIPT, null)));
        assertThat(built.entries().keySet())
                .contains("abcd-1234/data/" + longest)
                .allMatch(path -> path.startsWith("abcd-1234/"));
        assertThat(validate(built, "abcd-1234").getVersion()).hasToString("1.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "plain-name": true                                          | abcd-1234.zip
            "plain-name": true, "archive": "TAR", "compression": "GZIP" | abcd-1234.tar.gz
            "top-folder": true | http:%2F%2Ffedora.test%2Frest%2Fsubmissions%2Fab%2Fcd%2Fabcd-1234
            """)
    void nameIsPlainOnlyIfThatIsAskedFor(String options, String name) {
        assertThat(new BagItProvider()
                        .create(Fixtures.setting("{\"options\": {" + options + "}}"))
                        .packageName(Fixtures.ID, Fixtures.NOW))
                .isEqualTo(name);
    }

    @Test
    void fundingOrcidsAndTheBindingsLicenceAreTags() throws Exception {
        DepositSubmission funded = submission(
                Map.of(
                        "authors",
                        List.of(
                                Map.of("author", "Ada Example"),
                                Map.of("author", "Kit Sample", "orcid", "0000-0002-2222-2224"),
                                Map.of("author", "Lee Brook", "orcid", "0000-0002-2222-2225"))),
                Fixtures.SUBMITTER,
                List.of(
                        new Award("R01 XX012345; R21XX054321", "Salt & Sand", null, null, List.of()),
                        new Award("5R01XX012345-03", "Salt & Sand", null, null, List.of()),
                        new Award("N/A", "Reed\nTrust", null, null, List.of())),
                submission(Map.of()).files());

        Bag bag = validate(
                Fixtures.build(licensed("{\"text\": \"Pond 1.0\", \"uri\": \"https://example.org/l?a&b\"}"), funded));

        assertThat(bag.getMetadata().get("Author"))
                .containsExactly("Example, Ada", "Sample, Kit (https://orcid.org/0000-0002-2222-2224)", "Brook, Lee");
        assertThat(bag.getMetadata().get("Funding"))
                .containsExactly("Salt & Sand: R01 XX012345", "Salt & Sand: R21XX054321", "Reed Trust");
        assertThat(bag.getMetadata().get("License")).containsExactly("Pond 1.0");
        assertThat(bag.getMetadata().get("License-URI")).containsExactly("https://example.org/l?a&b");
    }

    @Test
    void publishersLicenceIsNeverTaken() {
        assertThat(build("", submission(Map.of("license", List.of(Map.of("URL", "https://example.org/l")))))
                        .text("bag-info.txt"))
                .doesNotContain("License", "Funding");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "Pond 1.0"                     | expected {"text"
            {}                             | or both
            {"url": "https://example.org"} | Did you mean "uri"
            {"uri": "example.org/l"}       | http or https URL
            """)
    void mistakeInTheLicenceStopsStartUp(String licence, String reason) {
        assertThatThrownBy(() -> licensed(licence)).hasMessageContainingAll("licence", reason);
    }

    private static Assembler licensed(String licence) {
        return new BagItProvider().create(Fixtures.setting("{}"), Fixtures.setting("{\"licence\": " + licence + "}"));
    }

    @Test
    void validatorNoticesADamagedBag() {
        Fixtures.Built built = build("", submission(Map.of()));
        built.entries().get("data/paper.pdf")[0]++;
        assertThatThrownBy(() -> validate(built)).hasMessageContaining("paper.pdf");
    }

    @Test
    void ownTemplateIsUsedButCannotBreakTheOxum(@TempDir Path folder) throws Exception {
        Path template = Files.writeString(
                folder.resolve("own.hbm"),
                "\uFEFFSource-Organization: Pond & Co\r\nContact-Phone: {{contactPhone}}\r\n"
                        + "{{#if publisherId}}Sent-By: {{submissionUser.displayName}}{{/if}}\r\nPayload-Oxum: {{custodialFileCount}}.{{bagSizeBytes}}\r\n");
        Fixtures.Built built = build("\"baginfo-template-resource\": \"file:" + template + "\"", submission(Map.of()));
        assertThat(built.text("bag-info.txt"))
                .isEqualTo("Source-Organization: Pond & Co\nSent-By: Noor B Example\nPayload-Oxum: 45.1\n");
        assertThatThrownBy(() -> build("\"baginfo-template-resource\": \"/none.hbm\"", submission(Map.of())))
                .hasMessageContainingAll("baginfo-template-resource", "class path");
    }

    @Property(seed = "12", tries = 40)
    void anyTextGivesAValidBagWithEveryByte(@ForAll(supplier = AnyText.class) String text) throws Exception {
        DepositSubmission submission = submission(
                Map.of("title", text + "\nForged: yes"),
                null,
                List.of(),
                List.of(file(text, FileRole.MANUSCRIPT, text), file(text, FileRole.TABLE, text)));
        Fixtures.Built built = build("", submission);
        assertThat(validate(built).getMetadata().contains("Forged")).isFalse();
        assertThat(List.copyOf(built.entries().values()).subList(0, 2))
                .containsExactly(
                        Fixtures.bytes(submission.files().get(0)),
                        Fixtures.bytes(submission.files().get(1)));
    }
}
