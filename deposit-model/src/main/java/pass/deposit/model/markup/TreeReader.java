package pass.deposit.model.markup;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import pass.deposit.model.content.RichText;
import pass.deposit.model.content.RichText.Style;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.markup.RichTextBuilder.Separator;

/** Turns a tree of HTML and JATS into rich text. An element that is not known here gives its text. */
final class TreeReader {
    private static final Set<String> BLOCKS =
            Set.of(("p sec title div li ul ol dl dt dd list list-item def-item def-list abstract trans-abstract section"
                            + " h1 h2 h3 h4 h5 h6 hr table table-wrap tr caption blockquote disp-quote pre fig para"
                            + " simple-para boxed-text statement")
                    .split(" "));
    private static final Set<String> APART = Set.of("td", "th", "label", "term", "def", "fn", "kwd", "disp-formula");
    /** These change only the look, so a number goes on through them. */
    private static final Set<String> LOOKS = Set.of(
            "u", "underline", "sc", "scp", "small", "span", "font", "tt", "monospace", "roman", "sans-serif", "wbr");

    /** The forms of one formula, the best first. */
    private static final List<String> FORMS = List.of("math", "tex-math", "tex", "textual-form");

    private static final Pattern WHITE_SPACE = Pattern.compile("(?U)\\s++");
    private static final Pattern LINE_BREAK = Pattern.compile("\\R");
    /** What needs no space before it. A point or a dash before a digit belongs to that number. */
    private static final Pattern CLOSING = Pattern.compile("[,.;:)\\]?!](?!\\d)|[-‐–/]\\p{L}");

    private static final Pattern AFTER_PUNCTUATION = Pattern.compile("(?<!\\d)[,.;:]\\z");

    private final RichTextBuilder out;
    private final boolean typed;
    private final String field;
    private final Warnings warnings;

    private TreeReader(RichTextBuilder out, boolean typed, String field, Warnings warnings) {
        this.out = out;
        this.typed = typed;
        this.field = field;
        this.warnings = warnings;
    }

    static RichText read(Element root, boolean oneLine, String field, Warnings warnings) {
        RichTextBuilder out = new RichTextBuilder(oneLine);
        // Where no tag marks a paragraph, the line breaks are the writer's own.
        boolean typed = root.stream().noneMatch(element -> BLOCKS.contains(element.tagName()));
        new TreeReader(out, typed, field, warnings).children(root);
        return out.build();
    }

    private void children(Element parent) {
        boolean joined = false;
        for (Node node : parent.childNodes()) {
            if (node instanceof TextNode text) {
                text(text, joined, parent.nameIs("sub") || parent.nameIs("sup"));
            }
            joined = node instanceof Element element && element(element);
        }
    }

    private void text(TextNode node, boolean joined, boolean inScript) {
        String text = node.getWholeText();
        Matcher space = WHITE_SPACE.matcher(text);
        int done = 0;
        while (space.find()) {
            out.word(text.substring(done, space.start()));
            done = space.end();
            boolean afterTag = space.start() == 0 && node.previousSibling() != null;
            boolean beforeTag = done == text.length() && node.nextSibling() != null;
            boolean indentation = space.group().indexOf('\n') >= 0
                    && ((afterTag
                                    && CLOSING.matcher(text)
                                            .region(done, text.length())
                                            .lookingAt())
                            || (beforeTag && (inScript ? "([/-−+" : "([/-").indexOf(out.last()) >= 0));
            if (!indentation && !(joined && afterTag)) {
                out.separate(separator(space.group()));
            }
        }
        out.word(text.substring(done));
    }

    private Separator separator(String space) {
        long breaks = LINE_BREAK.matcher(space).results().count();
        boolean indented = space.endsWith(" ") || space.endsWith("\t");
        if (typed) {
            return breaks > 1 ? Separator.BLANK_LINE : breaks == 1 && !indented ? Separator.LINE : Separator.SPACE;
        }
        return breaks > 1 && !indented ? Separator.LINE : Separator.SPACE;
    }

    /** Returns whether the text that follows joins the element, whatever white space is between them. */
    private boolean element(Element element) {
        ClosingIndent.remove(element);
        switch (element.tagName()) {
            case "sup" -> {
                return superscript(element, Spacing.around(element), () -> children(element));
            }
            case "sub", "inf" -> {
                attachToBase();
                out.styled(Style.SUBSCRIPT, () -> children(element));
                return Spacing.around(element).formulaGoesOn();
            }
            case "i", "italic", "em" -> italics(element);
            case "b", "bold", "strong" -> out.styled(Style.BOLD, () -> children(element));
            case "ovl", "overline" -> overline(element);
            case "br", "break" -> between(Separator.LINE, element);
            case "math", "tex-math", "tex", "alternatives", "inline-formula", "formula" -> formula(element);
            case "img", "graphic", "inline-graphic" -> image(element);
            case "style", "script" -> out.keepWordsApart();
            default -> other(element);
        }
        return false;
    }

    private void other(Element element) {
        String name = element.tagName();
        if (BLOCKS.contains(name)) {
            between(Separator.LINE, element);
        } else if (APART.contains(name)) {
            between(Separator.FIRM_SPACE, element);
        } else if (MathMl.isElement(name)) {
            formula(element);
        } else if (LOOKS.contains(name)) {
            children(element);
        } else {
            out.keepDigitsApart();
            children(element);
            if (element.childNodeSize() == 0) {
                out.keepWordsApart();
                out.words(element.attr("xlink:href"));
                out.keepWordsApart();
            }
            out.keepDigitsApart();
        }
    }

    private void between(Separator separator, Element element) {
        out.separate(separator);
        if (element.nameIs("disp-formula")) {
            formula(element);
        } else {
            children(element);
        }
        out.separate(separator);
    }

    private boolean superscript(Element element, Spacing spacing, Runnable content) {
        boolean prefix = spacing.isPrefix(element.text());
        if (prefix && !spacing.followsDelta()) {
            out.keepWordsApart();
        } else {
            attachToBase();
        }
        out.styled(Style.SUPERSCRIPT, content);
        return prefix;
    }

    private void attachToBase() {
        if (Character.isLetterOrDigit(out.last()) || ")]".indexOf(out.last()) >= 0) {
            out.attach();
        }
    }

    private void italics(Element element) {
        Spacing spacing = Spacing.around(element);
        boolean alone = spacing.standsAlone(element.text());
        if (alone && Character.isLowerCase(out.last())) {
            out.keepWordsApart();
        }
        out.styled(Style.ITALIC, () -> children(element));
        if (alone && spacing.wordFollows()) {
            out.keepWordsApart();
        }
    }

    /** A bar over a digit is a sign in crystallography, and a repeating decimal elsewhere. */
    private void overline(Element element) {
        if (element.childrenSize() == 0) {
            out.words(element.wholeText().replaceAll("[\\p{L}\\d]", "$0\u0305"));
        } else {
            children(element);
        }
    }

    private void image(Element element) {
        warnings.add("Left out an image from " + field + ".");
        out.separate(Separator.SPACE);
        out.words(element.attr("alt"));
        between(Separator.SPACE, element);
    }

    private void formula(Element whole) {
        Element form = bestForm(whole);
        Optional<Element> math = MathMl.of(form);
        Spacing spacing = Spacing.around(whole);
        Optional<Element> script = math.flatMap(MathMl::scriptWithoutBase);
        if (script.isPresent()) {
            Element content = script.get().child(1);
            if (script.get().nameIs("msup")) {
                superscript(content, spacing, () -> MathMl.write(content, out));
            } else {
                attachToBase();
                out.styled(Style.SUBSCRIPT, () -> MathMl.write(content, out));
            }
            return;
        }
        if (Character.isLetterOrDigit(out.last()) || followsPunctuation(spacing)) {
            out.separate(Separator.SPACE);
        }
        math.ifPresentOrElse(found -> MathMl.write(found, out), () -> unconverted(form));
        if (Character.isLetterOrDigit(Text.first(spacing.after()))
                && !spacing.endingFollows()
                && "μµ-–/".indexOf(out.last()) < 0) {
            out.separate(Separator.SPACE);
        }
        out.keepDigitsApart();
    }

    private static boolean followsPunctuation(Spacing spacing) {
        return AFTER_PUNCTUATION.matcher(spacing.before()).find();
    }

    private void unconverted(Element form) {
        Optional<String> tex = MathMl.texIn(form);
        if (tex.isPresent()) {
            warnings.add("Kept a formula in " + field + " as TeX, since it has no plain spelling.");
            out.words(Tex.body(tex.get()));
        } else {
            children(form);
        }
    }

    /** A wrapper may give one formula in several forms, or be plain text with tags. */
    private static Element bestForm(Element element) {
        if (MathMl.isElement(element.tagName()) || FORMS.contains(element.tagName())) {
            return element;
        }
        List<Element> children = element.children();
        if (!element.ownText().isBlank()) {
            return element;
        }
        if (children.size() == 1 && children.get(0).nameIs("alternatives")) {
            return bestForm(children.get(0));
        }
        boolean onlyForms = element.nameIs("alternatives")
                || (children.stream().allMatch(child -> FORMS.contains(child.tagName()) || !child.hasText())
                        && children.stream().map(Element::tagName).distinct().count() == children.size());
        return FORMS.stream()
                .flatMap(form -> children.stream().filter(child -> child.nameIs(form)))
                .filter(child -> onlyForms && (child.hasText() || child.hasAttr("alttext")))
                .findFirst()
                .orElse(element);
    }
}
