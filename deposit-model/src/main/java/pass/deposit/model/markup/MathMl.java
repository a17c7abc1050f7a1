package pass.deposit.model.markup;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import pass.deposit.model.content.RichText.Style;
import pass.deposit.model.content.Text;
import pass.deposit.model.markup.RichTextBuilder.Separator;

/** Writes a MathML formula on one line, with the brackets that its layout stood for. */
final class MathMl {
    static final Set<String> FUNCTIONS =
            Set.of("sin cos tan cot sinh cosh tanh arcsin arccos arctan log ln exp lim min max det dim mod".split(" "));

    private static final Set<String> WRAPPERS = Set.of("math", "mrow", "mstyle", "mpadded", "semantics");
    private static final Set<String> SCRIPTED = Set.of("msub", "msup", "msubsup", "mover", "munder", "munderover");
    private static final Set<String> OTHERS =
            Set.of("mi mn mo mtext mspace mfrac msqrt mroot mfenced mmultiscripts mtable menclose mphantom".split(" "));
    /** Each accent, and the combining character that puts it on a letter. */
    private static final Map<String, String> ACCENTS = Map.of(
            "¯‾―_-\u0304\u0305", "\u0304",
            "^ˆ\u0302", "\u0302",
            "~˜∼\u0303", "\u0303",
            "˙.\u0307", "\u0307",
            "¨\u0308", "\u0308",
            "→\u20D7", "\u20D7");

    private static final Pattern NO_LINE = Pattern.compile("0(\\.0*)?[a-z]*");
    private static final Pattern ONE_TOKEN = Pattern.compile("[\\p{L}\\p{M}]*+|[\\d.]++|.");

    private final RichTextBuilder out;

    private MathMl(RichTextBuilder out) {
        this.out = out;
    }

    static boolean isElement(String name) {
        return WRAPPERS.contains(name) || SCRIPTED.contains(name) || OTHERS.contains(name);
    }

    /** The element itself if it is MathML with content, or else its TeX if that can be converted. */
    static Optional<Element> of(Element form) {
        Optional<String> tex = texIn(form);
        return tex.isPresent() ? Tex.toMathMl(tex.get()) : Optional.of(form).filter(math -> isElement(math.tagName()));
    }

    /** The TeX of a formula that is given in no better way. */
    static Optional<String> texIn(Element form) {
        Element core = unwrapped(form);
        if (core.nameIs("tex-math") || core.nameIs("tex") || core.nameIs("annotation")) {
            return Optional.of(core.wholeText());
        }
        return form.hasText()
                ? Optional.empty()
                : Optional.of(form.attr("alttext")).filter(tex -> !tex.isBlank());
    }

    /** A formula that only raises or lowers something, whose base is the text beside it. */
    static Optional<Element> scriptWithoutBase(Element math) {
        return Optional.of(unwrapped(math))
                .filter(core -> (core.nameIs("msup") || core.nameIs("msub"))
                        && core.childrenSize() == 2
                        && core.ownText().isBlank()
                        && !core.child(0).hasText());
    }

    static void write(Element formula, RichTextBuilder out) {
        new MathMl(out).write(formula);
    }

    private void write(Element element) {
        List<Element> parts = element.children();
        String name = element.tagName();
        // An element with the wrong number of parts is written as a list of them, so that nothing is lost.
        switch (element.ownText().isBlank() && takesParts(name) ? name + parts.size() : name) {
            case "mi", "mn", "mo", "mtext", "ms" -> token(element);
            case "msub2", "munder2" -> scripted(parts.get(0), parts.subList(1, 2));
            case "msup2" -> power(parts.get(0), parts.get(1));
            case "mover2" -> over(parts.get(0), parts.get(1));
            case "msubsup3", "munderover3" -> scripted(parts.get(0), parts.subList(1, 3));
            case "mmultiscripts" -> multiscripts(element);
            case "mfrac2" -> fraction(element, parts.get(0), parts.get(1));
            case "msqrt" ->
                root(parts.size() == 1 && element.ownText().isBlank() && isOneTerm(parts.get(0)), () -> row(element));
            case "mroot2" -> {
                prefix(() -> script(Style.SUPERSCRIPT, parts.get(1)));
                root(isOneTerm(parts.get(0)), () -> write(parts.get(0)));
            }
            case "mfenced" -> fenced(element);
            case "mtable" -> list(element, ";");
            case "mspace" -> out.separate(Separator.SPACE);
            case "annotation", "annotation-xml", "mphantom" -> out.keepDigitsApart();
            case "math", "mrow", "mstyle", "mpadded", "semantics", "menclose" -> row(element);
            default -> list(element, "");
        }
    }

    private static boolean takesParts(String name) {
        return SCRIPTED.contains(name) || name.equals("mfrac") || name.equals("mroot");
    }

    private void row(Element element) {
        for (Node node : element.childNodes()) {
            if (node instanceof Element part) {
                write(part);
            } else if (node instanceof TextNode text && !text.isBlank()) {
                out.keepDigitsApart();
                out.words(text.getWholeText());
            }
        }
    }

    private void list(Element element, String separator) {
        boolean first = true;
        for (Node node : element.childNodes()) {
            if (node instanceof TextNode text && text.isBlank()) {
                continue;
            }
            if (!first) {
                out.word(separator);
                out.separate(Separator.SPACE);
            }
            first = false;
            out.keepDigitsApart();
            if (node instanceof Element part) {
                write(part);
            } else if (node instanceof TextNode text) {
                out.words(text.getWholeText());
            }
        }
        out.keepDigitsApart();
    }

    private void token(Element token) {
        if (token.childrenSize() > 0) {
            list(token, "");
            return;
        }
        String text =
                token.nameIs("mtext") ? token.wholeText() : token.wholeText().strip();
        if (text.length() == 1 && text.charAt(0) >= '\u2061' && text.charAt(0) <= '\u2064') {
            // An invisible operator: a function's application, a product, a comma or the plus of a mixed number.
            if (text.equals("\u2062")) {
                out.keepDigitsApart();
            } else {
                out.keepWordsApart();
            }
        } else if (FUNCTIONS.contains(text)) {
            out.keepWordsApart();
            out.word(text);
            out.keepWordsApart();
        } else {
            // Typesetters give 10⁶ as a 1 and a 0 with an exponent, so single digits are one number.
            if (text.length() > 1) {
                out.keepDigitsApart();
            }
            out.words(text);
            if (text.length() > 1 && !text.contains(".")) {
                out.keepDigitsApart();
            }
        }
    }

    private void power(Element base, Element exponent) {
        base(base, unwrapped(base).nameIs("msup") || unwrapped(base).nameIs("msubsup"));
        script(Style.SUPERSCRIPT, exponent);
        afterScripts(base);
    }

    private void scripted(Element base, List<Element> scripts) {
        base(base, false);
        scripts(scripts);
        afterScripts(base);
    }

    /** Publishers group the letters and brackets before a script at will, so only a sum or a fraction is bracketed. */
    private void base(Element base, boolean alwaysBracketed) {
        Element core = unwrapped(base);
        boolean layout = core.nameIs("mfrac") || core.nameIs("msqrt") || core.nameIs("mroot");
        bracketed(alwaysBracketed || layout || hasOperator(core), () -> write(base));
        if (base.hasText()) {
            out.attach();
        }
    }

    private void afterScripts(Element base) {
        if (FUNCTIONS.contains(base.text()) || unwrapped(base).nameIs("mo")) {
            out.keepWordsApart();
        }
    }

    /** Subscripts and superscripts in turn. */
    private void scripts(List<Element> scripts) {
        for (int i = 0; i < scripts.size(); i++) {
            script(i % 2 == 0 ? Style.SUBSCRIPT : Style.SUPERSCRIPT, scripts.get(i));
        }
    }

    private void script(Style style, Element content) {
        if (style == Style.SUPERSCRIPT && content.text().equals("∘")) {
            out.word("°");
        } else if (content.hasText()) {
            if (out.endsWith(style)) {
                out.separate(Separator.SPACE);
            }
            out.styled(style, () -> write(content));
            out.attach();
        }
    }

    private void prefix(Runnable scripts) {
        out.keepWordsApart();
        scripts.run();
    }

    private void multiscripts(Element element) {
        List<Element> parts = element.children();
        int divide = parts.stream().map(Element::tagName).toList().indexOf("mprescripts");
        if (parts.isEmpty() || divide == 0 || !element.ownText().isBlank()) {
            list(element, "");
            return;
        }
        if (divide > 0) {
            write(parts.get(divide));
            prefix(() -> scripts(parts.subList(divide + 1, parts.size())));
        }
        scripted(parts.get(0), parts.subList(1, divide > 0 ? divide : parts.size()));
    }

    private void over(Element base, Element above) {
        String sign = above.text();
        Optional<String> accent = ACCENTS.entrySet().stream()
                .filter(entry -> sign.length() == 1 && entry.getKey().contains(sign))
                .map(Map.Entry::getValue)
                .findFirst();
        if (accent.isPresent()) {
            base(base, false);
            out.word(accent.get());
        } else {
            power(base, above);
        }
    }

    private void fraction(Element fraction, Element numerator, Element denominator) {
        Element next = fraction.nextElementSibling();
        boolean factor = next != null && isInRow(fraction) && !next.nameIs("mo") && isOperand(next);
        boolean stack = NO_LINE.matcher(fraction.attr("linethickness")).matches();
        Element previous = fraction.previousElementSibling();
        boolean divisor =
                previous != null && previous.nameIs("mo") && previous.text().equals("/");
        if (Character.isLetterOrDigit(out.last()) && isInRow(fraction) && previous != null) {
            out.separate(Separator.SPACE);
        }
        out.keepDigitsApart();
        bracketed(factor || divisor, () -> {
            Element top = unwrapped(numerator);
            bracketed(!stack && (top.nameIs("mfrac") || hasOperator(top)), () -> write(numerator));
            out.attach();
            out.words(stack ? "; " : "/");
            bracketed(!stack && !isOneTerm(denominator), () -> write(denominator));
        });
        out.keepWordsApart();
    }

    private static boolean isInRow(Element element) {
        Element parent = element.parent();
        return parent == null || !takesParts(parent.tagName());
    }

    private static boolean isOperand(Element element) {
        return !element.nameIs("mtext") && !element.tagName().startsWith("annotation") && element.hasText();
    }

    private void root(boolean oneTerm, Runnable radicand) {
        out.word("√");
        bracketed(!oneTerm, radicand);
        out.keepWordsApart();
    }

    private void fenced(Element element) {
        String separators =
                element.hasAttr("separators") ? element.attr("separators").strip() : ",";
        out.words(element.hasAttr("open") ? element.attr("open") : "(");
        if (separators.isEmpty()) {
            row(element);
        } else {
            list(element, Character.toString(Text.first(separators)));
        }
        out.words(element.hasAttr("close") ? element.attr("close") : ")");
    }

    private void bracketed(boolean needed, Runnable content) {
        out.word(needed ? "(" : "");
        content.run();
        out.word(needed ? ")" : "");
    }

    /** Whether the element needs no brackets as a divisor or under a root. */
    private static boolean isOneTerm(Element element) {
        Element core = unwrapped(element);
        if (core.childrenSize() == 0) {
            return ONE_TOKEN.matcher(core.text()).matches();
        }
        if (SCRIPTED.contains(core.tagName())) {
            return isOneTerm(core.child(0));
        }
        return core.nameIs("mfenced") || core.nameIs("msqrt") || isInBrackets(core);
    }

    /** Whether an operator stands outside all brackets. */
    private static boolean hasOperator(Element core) {
        if (core.childrenSize() == 0) {
            return core.text().length() > 1 && core.text().chars().skip(1).anyMatch(c -> "+-−±/".indexOf(c) >= 0);
        }
        if (!WRAPPERS.contains(core.tagName())) {
            return false;
        }
        int depth = 0;
        for (Element part : core.children()) {
            depth += bracket(part);
            boolean operator = part.nameIs("mo")
                    ? "+-−±∓×·⋅/÷=<>".indexOf(Text.first(part.text())) >= 0
                    : part.nameIs("mfrac") || (WRAPPERS.contains(part.tagName()) && hasOperator(part));
            if (depth <= 0 && operator) {
                return true;
            }
        }
        return false;
    }

    private static boolean isInBrackets(Element row) {
        List<Element> parts = row.children();
        int depth = 0;
        for (int i = 0; i < parts.size(); i++) {
            depth += bracket(parts.get(i));
            if (depth <= 0) {
                return i > 0 && i == parts.size() - 1;
            }
        }
        return false;
    }

    private static int bracket(Element part) {
        int sign = part.nameIs("mo") ? Text.first(part.text()) : ' ';
        return "([{⟨".indexOf(sign) >= 0 ? 1 : ")]}⟩".indexOf(sign) >= 0 ? -1 : 0;
    }

    /** What a wrapper holds, if that is one thing. */
    private static Element unwrapped(Element element) {
        if (!WRAPPERS.contains(element.tagName()) || !element.ownText().isBlank()) {
            return element;
        }
        List<Element> parts = element.children();
        boolean annotated = parts.size() > 1
                && parts.stream().skip(1).allMatch(part -> part.tagName().startsWith("annotation"));
        return parts.size() == 1 || annotated ? unwrapped(parts.get(0)) : element;
    }
}
