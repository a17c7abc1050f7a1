package pass.deposit.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A made-up manuscript, to be changed at will and then submitted to PASS. */
public final class Manuscript {
    /** One file, with the fields of its File resource. */
    public record Upload(Map<String, Object> fields, HttpRequest.BodyPublisher bytes) {}

    private final ObjectNode metadata = (ObjectNode) Web.JSON.readTree("""
            {"journal-title": "Pond Letters", "journal-NLMTA-ID": "Pond Lett", "volume": "12", "issue": "3",
             "issns": [{"issn": "1234-5679", "pubType": "Print"}],
             "publisher": "Reed Press", "publicationDate": "2026-05-01", "abstract": "Newts sleep more in cold water.",
             "authors": [{"author": "Noor Example"}, {"author": "Sample, Kit"}]}""");
    private final Map<String, Object> submitter =
            new HashMap<>(Map.of("firstName", "Noor", "lastName", "Example", "email", "noor@example.edu"));
    private final Map<String, Object> fields = new HashMap<>();
    private final List<Upload> uploads = new ArrayList<>();

    public Manuscript(String title) {
        metadata.put("title", title).put("doi", doiOf(title));
    }

    /** Each title has a DOI of its own, so that no paper is taken for a duplicate of another. */
    public static String doiOf(String title) {
        return "10.5555/pond."
                + UUID.nameUUIDFromBytes(title.getBytes(UTF_8)).toString().substring(0, 8);
    }

    /** A manuscript with a text and a figure whose bytes depend on the title. */
    public static Manuscript withFigure(String title) {
        return new Manuscript(title)
                .file("paper.pdf", "manuscript", "%PDF-1.4 " + title)
                .file("newt.png", "figure", "PNG " + title);
    }

    /** Sets a key of the metadata blob, or with null removes it. */
    public Manuscript with(String key, @Nullable Object value) {
        if (value == null) {
            metadata.remove(key);
        } else {
            metadata.set(key, Web.JSON.valueToTree(value));
        }
        return this;
    }

    /** Sets a field of the Submission resource. An empty list removes it. */
    public Manuscript field(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    public Manuscript submitter(Map<String, String> user) {
        submitter.clear();
        submitter.putAll(user);
        return this;
    }

    public Manuscript file(String name, String role, String text) {
        return file(Map.of("name", name, "fileRole", role), HttpRequest.BodyPublishers.ofString(text));
    }

    public Manuscript file(Map<String, Object> file, HttpRequest.BodyPublisher bytes) {
        uploads.add(new Upload(file, bytes));
        return this;
    }

    /** Stores everything as the user interface does before the researcher presses Submit. */
    public URI draft(PassClient pass, URI... repositories) {
        Map<String, Object> submission = new HashMap<>(Map.of(
                "metadata",
                metadata.toString(),
                "source",
                "pass",
                "submitted",
                false,
                "aggregatedDepositStatus",
                "not-started",
                "submissionStatus",
                "draft",
                "repositories",
                List.of(repositories),
                "submitter",
                pass.create("User", submitter)));
        submission.putAll(fields);
        submission.computeIfAbsent("publication", field -> pass.create("Publication", Map.of()));
        URI id = pass.create("Submission", submission);
        for (Upload upload : uploads) {
            Map<String, Object> file = new HashMap<>(upload.fields());
            file.put("submission", id);
            file.computeIfAbsent("uri", field -> pass.upload(id, upload.bytes()));
            pass.create("File", file);
        }
        return id;
    }

    public URI submit(PassClient pass, URI... repositories) {
        URI id = draft(pass, repositories);
        pressSubmit(pass, id);
        return id;
    }

    public static void pressSubmit(PassClient pass, URI submission) {
        pass.update(submission, Map.of("submitted", true, "submissionStatus", "submitted"));
    }
}
