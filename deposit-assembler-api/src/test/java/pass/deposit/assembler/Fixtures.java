package pass.deposit.assembler;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import pass.deposit.assembler.archive.Packager;
import pass.deposit.model.Journal;
import pass.deposit.model.Publication;
import pass.deposit.model.content.Article;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.FileRole;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.metadata.MetadataReader;
import pass.deposit.model.metadata.PublicationRecords;
import pass.deposit.settings.Setting;
import pass.deposit.settings.SettingsReader;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Made-up Submissions, and the packaging of them in memory's reach. */
public final class Fixtures {
    public static final Instant NOW = Instant.parse("2030-03-10T14:07:09Z");
    public static final URI ID = URI.create("http://fedora.test/rest/submissions/ab/cd/abcd-1234");
    public static final Person SUBMITTER = new Person("Noor", "B", "Example", null, "noor@example.edu");
    public static final String METADATA = """
            {"title": "Newts asleep", "journal-title": "Pond Letters", "journal-NLMTA-ID": "Pond Lett", "volume": "12", "issue": "3",
             "issns": [{"issn": "1234-5679", "pubType": "Print"}], "doi": "10.5555/pond.12.3", "publisher": "Reed Press",
             "publicationDate": "2030-02-01", "abstract": "They sleep.", "authors": [{"author": "Noor Example"}]}""";
    public static final PublicationRecords NO_RECORDS = new PublicationRecords() {
        @Override
        public Optional<Publication> publication() {
            return Optional.empty();
        }

        @Override
        public Optional<Journal> journal() {
            return Optional.empty();
        }
    };

    /** A file's bytes are those of its location's text. */
    public static final ContentSource CONTENT =
            file -> new ContentSource.Content(bytes(file).length, new ByteArrayInputStream(bytes(file)));

    /** A built package, unpacked. */
    public record Built(Map<String, byte[]> entries, List<String> warnings) {
        public String text(String entry) {
            return new String(entries.get(entry), UTF_8);
        }
    }

    private Fixtures() {}

    public static Setting setting(String json) {
        return SettingsReader.read("test.json", json.getBytes(UTF_8), text -> text);
    }

    public static DepositFile file(String name, FileRole role, String description) {
        return new DepositFile(name, role, description, "application/pdf", URI.create("urn:uuid:" + UUID.randomUUID()));
    }

    public static byte[] bytes(DepositFile file) {
        return file.location().toString().getBytes(UTF_8);
    }

    /** The usual metadata, with these keys replaced. */
    public static DepositSubmission submission(
            Map<String, ?> changes, Person submitter, List<Award> awards, List<DepositFile> files) {
        JsonMapper json = JsonMapper.shared();
        ObjectNode metadata = (ObjectNode) json.readTree(METADATA);
        changes.forEach((key, value) -> metadata.set(key, json.valueToTree(value)));
        Warnings warnings = new Warnings();
        Article article = MetadataReader.read(
                metadata.toString(),
                NO_RECORDS,
                MetadataLimits.DEFAULT,
                LocalDate.ofInstant(NOW, ZoneOffset.UTC),
                warnings);
        return new DepositSubmission(ID, NOW, metadata.toString(), article, submitter, awards, files, warnings.list());
    }

    public static DepositSubmission submission(Map<String, ?> changes) {
        return submission(changes, SUBMITTER, List.of(), List.of(file("paper.pdf", FileRole.MANUSCRIPT, null)));
    }

    public static DepositSubmission submission(DepositFile... files) {
        return submission(Map.of(), SUBMITTER, List.of(), List.of(files));
    }

    public static Built build(Assembler assembler, DepositSubmission submission) {
        try {
            Path file = Files.createTempFile("package", null);
            try {
                SpooledPackage built =
                        new Packager(assembler, CONTENT, Long.MAX_VALUE).build(submission, "package", NOW, file);
                return new Built(Unpacker.unpack(file), built.warnings());
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
