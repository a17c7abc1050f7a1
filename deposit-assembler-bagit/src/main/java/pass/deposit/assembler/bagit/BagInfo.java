package pass.deposit.assembler.bagit;

import static java.util.stream.Collectors.joining;

import com.github.jknack.handlebars.Handlebars;
import com.github.jknack.handlebars.HandlebarsException;
import com.github.jknack.handlebars.Template;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.Licence;
import pass.deposit.assembler.WrittenEntry;
import pass.deposit.model.content.Awards;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;
import pass.deposit.settings.SavedText;
import pass.deposit.settings.Setting;

/** Renders bag-info.txt. Each value is kept to one line, so that no text can add a tag of its own. */
record BagInfo(Template template, @Nullable Licence licence) {
    private static final Pattern TAG_OR_CONTINUATION = Pattern.compile("(?s)[^:\\s][^:]*:.*|[ \\t].*");
    private static final List<String> UNITS = List.of("bytes", "KiB", "MiB", "GiB", "TiB");

    static BagInfo load(Setting location, @Nullable Licence licence) {
        String name = location.optional(Setting::asText).orElse("/bag-info.hbm");
        try (InputStream file = open(name)) {
            String source = SavedText.decode(name, file.readAllBytes());
            return new BagInfo(
                    new Handlebars()
                            .with((CharSequence value) -> oneLine(value.toString()))
                            .compileInline(source),
                    licence);
        } catch (IOException | HandlebarsException | IllegalArgumentException e) {
            throw location.mistake("the template " + Text.quoted(name) + " cannot be used ("
                    + Text.brief(String.valueOf(e.getMessage()), 200) + ")");
        }
    }

    private static InputStream open(String name) throws IOException {
        if (name.startsWith("file:")) {
            return Files.newInputStream(Path.of(name.substring("file:".length())));
        }
        InputStream resource = BagInfo.class.getResourceAsStream("/" + name.replaceFirst("^(classpath:)?/*", ""));
        if (resource == null) {
            throw new FileNotFoundException("it is not on the class path; for a file, write file:/its/path");
        }
        return resource;
    }

    /** A tag with no value is left out. Payload-Oxum is always ours, since older templates have its halves swapped. */
    String render(DepositSubmission submission, LocalDate today, List<WrittenEntry> payload, Warnings warnings)
            throws IOException {
        long bytes = payload.stream().mapToLong(WrittenEntry::size).sum();
        Map<String, Object> variables = variables(submission, today, bytes, payload.size());
        variables.put(
                "funding",
                Awards.statements(submission.awards(), warnings).stream()
                        .map(BagInfo::oneLine)
                        .toList());
        variables.put(
                "authors",
                submission.article().authors().stream().map(BagInfo::author).toList());
        return template.apply(variables)
                        .lines()
                        .map(String::stripTrailing)
                        .filter(line -> TAG_OR_CONTINUATION.matcher(line).matches()
                                && !line.matches("(?is)[^:]*:|Payload-Oxum\\s*:.*"))
                        .map(line -> line + "\n")
                        .collect(joining())
                + "Payload-Oxum: " + bytes + "." + payload.size() + "\n";
    }

    /** An ORCID is on its author's line, since a reader need not keep two tags side by side. */
    private static String author(Person author) {
        return oneLine(author.reversedName())
                + (author.orcid() == null ? "" : " (https://orcid.org/" + author.orcid() + ")");
    }

    private Map<String, Object> variables(DepositSubmission submission, LocalDate today, long bytes, int files) {
        Map<String, Object> all = new HashMap<>();
        BiConsumer<String, @Nullable Object> put =
                (name, value) -> all.put(name, value == null ? "" : oneLine(value.toString()));
        Optional<Person> submitter = Optional.ofNullable(submission.submitter());
        put.accept("submissionUri", submission.id());
        put.accept("submissionDate", submission.submittedDate());
        put.accept("submissionMetadata", submission.metadata());
        put.accept("submissionUserFullName", submitter.map(Person::plainName).orElse(null));
        put.accept("submissionUserEmail", submitter.map(Person::email).orElse(null));
        put.accept("title", submission.article().title());
        put.accept("publisherId", submission.article().doi());
        put.accept("embargoEndDate", submission.article().embargoAfter(today).orElse(null));
        put.accept("licenceText", licence == null ? null : licence.text());
        put.accept("licenceUri", licence == null ? null : licence.uri());
        put.accept("currentDate", today);
        put.accept("bagItVersion", "1.0");
        put.accept("bagSizeBytes", bytes);
        put.accept("bagSizeHumanReadable", readable(bytes));
        put.accept("custodialFileCount", files);
        Map<String, @Nullable Object> whole = new HashMap<>();
        Map.of(
                        "id",
                        "submissionUri",
                        "submittedDate",
                        "submissionDate",
                        "metadata",
                        "submissionMetadata",
                        "displayName",
                        "submissionUserFullName",
                        "email",
                        "submissionUserEmail")
                .forEach((field, variable) -> whole.put(field, all.get(variable)));
        List.of("submission", "depositSubmission", "submissionUser").forEach(object -> all.put(object, whole));
        return all;
    }

    private static String readable(long bytes) {
        int unit = Math.min((63 - Long.numberOfLeadingZeros(bytes | 1)) / 10, UNITS.size() - 1);
        return Math.round(bytes / Math.pow(1024, unit)) + " " + UNITS.get(unit);
    }

    private static String oneLine(String text) {
        return Text.brief(text, Integer.MAX_VALUE);
    }
}
