package pass.deposit.operations.notice;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;
import pass.deposit.model.WireValue;
import pass.deposit.model.content.Text;
import pass.deposit.operations.report.HtmlReport;
import pass.deposit.operations.report.PageAssets;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.SavedText;
import pass.deposit.settings.Variables;

/**
 * The texts of the mails. The HTML part is made from the plain one, so a site words each mail once, and no wording can
 * let a title become markup.
 */
public final class MailWording {
    public static final String FOLDER = "pass.deposit.notify.templates";

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^}\n]*)(}?)");
    private static final String SUBJECT = "Subject:";
    private static final int LONGEST_VALUE = 2000;
    private static final int LONGEST_SUBJECT = 160;

    private final Map<Template, String> texts = new EnumMap<>(Template.class);
    private final List<String> replaced = new ArrayList<>();
    private final TemplateEngine engine = new TemplateEngine();

    /** A stretch of a line. Its style is that of its placeholder: what a value holds never decides it. */
    public record Span(String text, boolean isLink, boolean isBold) {}

    private MailWording() {
        engine.setTemplateResolver(HtmlReport.templates("notice/"));
        for (Template template : Template.values()) {
            texts.put(template, PageAssets.read("notice/" + template.file()));
        }
    }

    public static MailWording read(Variables variables) {
        MailWording wording = new MailWording();
        variables.optional(FOLDER).ifPresent(folder -> {
            try (Stream<Path> files = Files.list(Path.of(folder))) {
                for (Path file : files.sorted().toList()) {
                    wording.replace(file);
                }
            } catch (IOException | InvalidPathException e) {
                throw Variables.mistake(FOLDER, "expected a folder whose files can be read, found " + e);
            }
        });
        return wording;
    }

    /** The names of the files that the site has given. */
    public List<String> replaced() {
        return List.copyOf(replaced);
    }

    Draft draft() {
        return new Draft();
    }

    private Stream<String> linesOf(Template template) {
        return requireNonNull(texts.get(template)).lines();
    }

    /** Hidden files are an editor's, or those of a mounted volume. */
    private void replace(Path file) throws IOException {
        String name = file.getFileName().toString();
        if (name.startsWith(".") || !name.toLowerCase(Locale.ROOT).matches(".*\\.(txt|html?)")) {
            return;
        }
        List<String> names = Stream.of(Template.values()).map(Template::file).toList();
        if (!names.contains(name)) {
            throw new ConfigurationException(
                    file + ": no mail has this name. The names are " + String.join(", ", names));
        }
        Template template =
                WireValue.parse(Template.class, name.replace(".txt", "")).orElseThrow();
        String text =
                SavedText.decode(file.toString(), Files.readAllBytes(file)).strip();
        if (template != Template.CASE && !text.matches("(?s)" + SUBJECT + "\\h*\\S[^\r\n]*\\R.*\\S")) {
            throw new ConfigurationException(
                    file + ": expected a first line such as \"Subject: Your paper\", and then the mail's text");
        }
        for (MatchResult found : PLACEHOLDER.matcher(text).results().toList()) {
            if (found.group(2).isEmpty() || !template.placeholders().contains(found.group(1))) {
                throw new ConfigurationException(file + ": " + Text.quoted(found.group())
                        + " is no placeholder of this mail. It has ${"
                        + String.join("}, ${", template.placeholders()) + "}");
            }
        }
        texts.put(template, text);
        replaced.add(name);
    }

    /** One mail, while it is written. A blank line is a line with no spans. */
    final class Draft {
        private final Map<String, List<List<Span>>> parts = new HashMap<>();

        /** Has a placeholder stand for one paragraph for each set of values. */
        void part(String placeholder, Template template, List<Map<String, String>> each) {
            List<List<Span>> lines = new ArrayList<>();
            for (Map<String, String> values : each) {
                lines.addAll(fill(linesOf(template), values));
                lines.add(List.of());
            }
            parts.put(placeholder, lines);
        }

        Mail mail(Template template, Map<String, String> values) {
            String first = linesOf(template).findFirst().orElseThrow().substring(SUBJECT.length());
            String subject = Text.brief(textOf(spans(first, values)).strip(), LONGEST_SUBJECT);
            List<List<List<Span>>> paragraphs =
                    paragraphs(fill(linesOf(template).skip(1), values));
            String text = paragraphs.stream()
                    .map(lines -> lines.stream().map(MailWording::textOf).collect(joining("\n", "", "\n")))
                    .collect(joining("\n"));
            Context model = new Context(Locale.ENGLISH, Map.of("subject", subject, "paragraphs", paragraphs));
            return new Mail(subject, text, engine.process("mail", model));
        }

        /** A line is left out if it has placeholders, and none of them has a value. */
        private List<List<Span>> fill(Stream<String> template, Map<String, String> values) {
            List<List<Span>> lines = new ArrayList<>();
            template.map(String::stripTrailing).forEach(line -> {
                List<String> names = PLACEHOLDER
                        .matcher(line)
                        .results()
                        .map(found -> found.group(1))
                        .toList();
                if (names.isEmpty()
                        || names.stream()
                                .anyMatch(name -> !values.getOrDefault(name, "").isBlank())) {
                    lines.add(spans(line, values));
                }
                names.forEach(name -> lines.addAll(parts.getOrDefault(name, List.of())));
            });
            return lines;
        }
    }

    private static List<Span> spans(String line, Map<String, String> values) {
        List<Span> spans = new ArrayList<>();
        int end = 0;
        for (MatchResult found : PLACEHOLDER.matcher(line).results().toList()) {
            String name = found.group(1);
            spans.add(new Span(line.substring(end, found.start()), false, false));
            spans.add(new Span(
                    Text.brief(values.getOrDefault(name, "").replaceAll("\\R", " "), LONGEST_VALUE),
                    name.equals("link") || name.equals("address"),
                    name.equals("title") || name.equals("what")));
            end = found.end();
        }
        spans.add(new Span(line.substring(end), false, false));
        spans.removeIf(span -> span.text().isEmpty());
        return spans;
    }

    private static List<List<List<Span>>> paragraphs(List<List<Span>> lines) {
        List<List<List<Span>>> paragraphs = new ArrayList<>();
        boolean isAfterBlank = true;
        for (List<Span> line : lines) {
            if (!line.isEmpty()) {
                if (isAfterBlank) {
                    paragraphs.add(new ArrayList<>());
                }
                paragraphs.get(paragraphs.size() - 1).add(line);
            }
            isAfterBlank = line.isEmpty();
        }
        return paragraphs;
    }

    private static String textOf(List<Span> line) {
        return line.stream().map(Span::text).collect(joining());
    }
}
