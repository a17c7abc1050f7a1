package pass.deposit.model.markup;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Entities;

/** Converts the simple TeX of titles and abstracts to MathML. With one command that it does not know, it converts nothing. */
final class Tex {
    /** Each character becomes an element, so a formula without end would fill the memory. */
    private static final int LONGEST = 2000;

    private static final Pattern TOKEN = Pattern.compile("(?s)\\\\[A-Za-z]++|\\\\.|.");
    private static final Pattern NUMBER = Pattern.compile("\\d++(\\.\\d++)?");
    private static final Pattern DELIMITERS = Pattern.compile("\\A(\\$\\$?|\\\\[(\\[])|(\\$\\$?|\\\\[)\\]])\\z");
    private static final Set<String> FONTS =
            Set.of("mathrm mathit mathbf mathsf mathtt mathcal mathbb boldsymbol bm varvec operatorname ensuremath"
                    .split(" "));
    private static final Set<String> TEXTS = Set.of("text", "textrm", "textit", "textbf", "mbox", "hbox");
    private static final Set<String> IGNORED =
            Set.of("rm it bf cal left right big Big bigl bigr displaystyle textstyle scriptstyle limits nolimits ! /"
                    .split(" "));
    private static final Set<String> SPACES = Set.of(",", ";", ":", " ", "quad", "qquad");
    /** The commands whose symbols have the same names in HTML. */
    private static final Set<String> AS_IN_HTML = Set.of(
            ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi"
                            + " omega varphi vartheta Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega ell hbar"
                            + " times div pm mp le leq ge geq ne approx sim simeq equiv propto ll gg lesssim gtrsim in"
                            + " subset cup cap sum prod int nabla perp parallel odot oplus otimes dagger prime langle"
                            + " rangle rightarrow leftarrow leftrightarrow Rightarrow lt gt leqslant geqslant")
                    .split(" "));

    private static final Map<String, String> SYMBOLS = Map.ofEntries(
            entry("cdot", "·"),
            entry("circ", "∘"),
            entry("infty", "∞"),
            entry("partial", "∂"),
            entry("to", "→"),
            entry("neq", "≠"),
            entry("ast", "*"),
            entry("ldots", "…"),
            entry("cdots", "…"),
            entry("dots", "…"),
            entry("varepsilon", "ε"),
            entry("upmu", "μ"),
            entry("AA", "Å"));
    private static final Map<String, String> ACCENTS =
            Map.of("bar", "¯", "overline", "¯", "hat", "^", "tilde", "~", "dot", "˙", "vec", "→");

    private static final class NotUnderstoodException extends Exception {
        private static final long serialVersionUID = 1;
    }

    private final String source;
    private final Matcher token;
    private int at;

    private Tex(String source) {
        this.source = source;
        this.token = TOKEN.matcher(source);
    }

    /** The formula alone. Some publishers wrap each one in a whole LaTeX document. */
    static String body(String tex) {
        String begin = "\\begin{document}";
        int start = tex.contains(begin) ? tex.indexOf(begin) + begin.length() : 0;
        int end = tex.indexOf("\\end{document}", start);
        return tex.substring(start, end < 0 ? tex.length() : end).strip();
    }

    static Optional<Element> toMathMl(String tex) {
        String formula = DELIMITERS.matcher(body(tex)).replaceAll("");
        try {
            return formula.length() > LONGEST ? Optional.empty() : Optional.of(new Tex(formula).row("", 0));
        } catch (NotUnderstoodException e) {
            return Optional.empty();
        }
    }

    /** Reads up to the closing token, or with none to the end. */
    private Element row(String closing, int depth) throws NotUnderstoodException {
        Element row = new Element("mrow");
        Element last = null;
        int scripts = 0;
        for (String next = next(); !next.equals(closing); next = next()) {
            if (next.equals("^") || next.equals("_")) {
                if (++scripts > 2) {
                    throw new NotUnderstoodException();
                }
                last = script(next, last == null ? new Element("mrow") : last, argument(depth), scripts == 2);
            } else {
                if (last != null) {
                    row.appendChild(last);
                }
                last = Character.isDigit(next.isEmpty() ? ' ' : next.charAt(0)) ? number(next) : atom(next, depth);
                scripts = 0;
            }
        }
        return last == null ? row : row.appendChild(last);
    }

    private static Element script(String sign, Element base, Element script, boolean second) {
        if (second && sign.equals("_") && base.nameIs("msup")) {
            return of("msubsup", base.child(0), script, base.child(1));
        }
        return of(sign.equals("^") ? "msup" : "msub", base, script);
    }

    private Element number(String digit) {
        Matcher number = NUMBER.matcher(source).region(at - digit.length(), source.length());
        if (!number.lookingAt()) {
            return leaf("mn", digit);
        }
        at = number.end();
        return leaf("mn", number.group());
    }

    private Element argument(int depth) throws NotUnderstoodException {
        return atom(next(), depth + 1);
    }

    private Element atom(String text, int depth) throws NotUnderstoodException {
        if (depth > Markup.DEEPEST / 4 || text.isEmpty() || "}$&^_#".contains(text)) {
            throw new NotUnderstoodException();
        }
        if (text.equals("{")) {
            return row("}", depth + 1);
        }
        if (text.startsWith("\\")) {
            return command(text.substring(1), depth);
        }
        return text.equals("~") ? new Element("mspace") : symbol(text);
    }

    private Element command(String name, int depth) throws NotUnderstoodException {
        if (FONTS.contains(name)) {
            return argument(depth);
        }
        if (TEXTS.contains(name)) {
            return text();
        }
        if (IGNORED.contains(name) || SPACES.contains(name)) {
            return SPACES.contains(name) ? new Element("mspace") : new Element("mrow");
        }
        if (ACCENTS.containsKey(name)) {
            return of("mover", argument(depth), leaf("mo", ACCENTS.get(name)));
        }
        return switch (name) {
            case "frac", "tfrac", "dfrac" -> of("mfrac", argument(depth), argument(depth));
            case "sqrt" -> root(depth);
            case "%", "{", "}", "&", "#", "_", "$" -> symbol(name);
            default -> named(name);
        };
    }

    private static Element named(String name) throws NotUnderstoodException {
        if (MathMl.FUNCTIONS.contains(name)) {
            return leaf("mi", name);
        }
        String symbol = AS_IN_HTML.contains(name) ? Entities.getByName(name) : SYMBOLS.getOrDefault(name, "");
        if (symbol.isEmpty()) {
            throw new NotUnderstoodException();
        }
        return symbol(symbol);
    }

    private Element root(int depth) throws NotUnderstoodException {
        if (!source.startsWith("[", at)) {
            return of("msqrt", argument(depth));
        }
        at++;
        Element index = row("]", depth + 1);
        return of("mroot", argument(depth), index);
    }

    private Element text() throws NotUnderstoodException {
        int end = next().equals("{") ? source.indexOf('}', at) : -1;
        if (end < 0 || source.substring(at, end).chars().anyMatch(c -> "\\{$".indexOf(c) >= 0)) {
            throw new NotUnderstoodException();
        }
        Element text = leaf("mtext", source.substring(at, end));
        at = end + 1;
        return text;
    }

    /** The next token, or nothing at the end. TeX ignores white space in a formula. */
    private String next() {
        while (token.find(at)) {
            at = token.end();
            if (!token.group().isBlank()) {
                return token.group();
            }
        }
        return "";
    }

    private static Element symbol(String text) {
        return leaf(Character.isLetterOrDigit(text.codePointAt(0)) ? "mi" : "mo", text);
    }

    private static Element leaf(String name, String text) {
        return new Element(name).appendText(text);
    }

    private static Element of(String name, Element... parts) {
        Element element = new Element(name);
        for (Element part : parts) {
            element.appendChild(part);
        }
        return element;
    }
}
