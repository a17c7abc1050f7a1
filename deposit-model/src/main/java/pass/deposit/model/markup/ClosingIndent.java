package pass.deposit.model.markup;

import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/** Crossref indents the closing tag of a script. That is layout and no space, so Cu2−x and Se are one formula. */
final class ClosingIndent {
    private static final Set<String> SCRIPTS = Set.of("sub", "inf", "sup");
    private static final Set<String> STYLES = Set.of("i", "italic", "em", "b", "bold", "strong");
    /** The indent may be all that is left of the space before a word or a number. */
    private static final Pattern WORD_OR_NUMBER = Pattern.compile("\\p{Lu}?\\p{Ll}{2}|\\d");

    private ClosingIndent() {}

    static void remove(Element element) {
        Node next = element.nextSibling();
        if (next == null || !isScriptOrSymbol(element)) {
            return;
        }
        Node last = element;
        while (last.childNodeSize() > 0) {
            last = last.childNode(last.childNodeSize() - 1);
        }
        if (last instanceof TextNode end) {
            String text = end.getWholeText();
            String kept = text.stripTrailing();
            if (text.indexOf('\n', kept.length()) >= 0 && !startsWord(next)) {
                end.text(kept);
            }
        }
    }

    /** Longer italics are words, which the indent keeps apart from the next. */
    private static boolean isScriptOrSymbol(Element element) {
        return SCRIPTS.contains(element.tagName())
                || (STYLES.contains(element.tagName())
                        && (element.text().length() <= 2
                                || element.children().stream().anyMatch(child -> SCRIPTS.contains(child.tagName()))));
    }

    private static boolean startsWord(Node next) {
        return next instanceof Element element
                ? !SCRIPTS.contains(element.tagName())
                        && WORD_OR_NUMBER.matcher(element.text()).lookingAt()
                : next instanceof TextNode text
                        && WORD_OR_NUMBER.matcher(text.getWholeText()).lookingAt();
    }
}
