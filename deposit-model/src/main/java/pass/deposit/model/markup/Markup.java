package pass.deposit.model.markup;

import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Characters;
import pass.deposit.model.content.RichText;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;

/** Reads text that may hold tags and entities. Absent, null and blank all give null. */
public final class Markup {
    /** Far more than any formula needs. jsoup flattens what is deeper, which bounds every recursion over the tree. */
    static final int DEEPEST = 100;

    private static final Pattern OWN_HEADING = Pattern.compile("(?i)\\Aa ?b ?s ?t ?r ?a ?c ?t ?[:.]?(\\n++|\\z)");

    private Markup() {}

    /** One line, such as a title, with its styles. */
    public static @Nullable RichText richLine(@Nullable String text, String field, Warnings warnings) {
        TagScanner.Result scanned = TagScanner.scan(text, field, warnings);
        if (!scanned.hasTags()) {
            String line = Text.line(scanned.text(), field, warnings);
            return line == null ? null : RichText.of(line);
        }
        RichText rich = TreeReader.read(parse(scanned.text()), true, field, warnings);
        String plain = rich.plain();
        Characters.warnOfDamage(plain, field, warnings);
        return plain.isBlank() ? null : rich;
    }

    /** One line, such as a name, as plain text. */
    public static @Nullable String line(@Nullable String text, String field, Warnings warnings) {
        RichText rich = richLine(text, field, warnings);
        return rich == null ? null : rich.plain();
    }

    /** An abstract as plain text, with its paragraphs and without a heading that only says "Abstract". */
    public static @Nullable String summary(@Nullable String text, String field, Warnings warnings) {
        TagScanner.Result scanned = TagScanner.scan(text, field, warnings);
        if (!scanned.hasTags()) {
            return Text.paragraphs(scanned.text(), field, warnings);
        }
        String plain =
                TreeReader.read(parse(scanned.text()), false, field, warnings).plain();
        return Text.paragraphs(OWN_HEADING.matcher(plain).replaceFirst(""), field, warnings);
    }

    /** The text with its entities decoded and nothing else changed, for an identifier in which a tag means nothing. */
    public static String withoutEntities(String text) {
        return TagScanner.decodeFully(text);
    }

    /** HTML's parser would move JATS's title and table elements about, and knows no namespace prefixes. */
    private static Document parse(String xml) {
        return Parser.xmlParser().setMaxDepth(DEEPEST).parseInput(xml, "");
    }
}
