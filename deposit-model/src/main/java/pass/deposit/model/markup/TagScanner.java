package pass.deposit.model.markup;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Entities;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Characters;
import pass.deposit.model.content.Warnings;

/**
 * Tells markup from what only looks like it, which no parser can: each would take the {@code <b and b>} of
 * {@code a<b and b>c} for a tag. A tag counts if it has a partner, or can be nothing else. All other text is escaped for
 * the parser. Tags that were themselves escaped, once or more, are found in the same way.
 */
final class TagScanner {
    private static final int MOST_ESCAPINGS = 4;
    private static final Pattern TAG =
            Pattern.compile("<(?<end>/)?(?<prefix>[A-Za-z]\\w{0,20}+:)?(?<name>[A-Za-z][\\w-]{0,40}+)"
                    + "(?<attributes>(?:\\s++[\\w:.-]++\\s*+=\\s*+(?:\"[^\"]*+\"|'[^']*+'|[^\\s\"'<>]++)){0,30}+)"
                    + "\\s*+(?<empty>/)?>");
    /** The semicolon is required, or the "&copy" of an address would become ©. */
    private static final Pattern ENTITY = Pattern.compile("&(#\\d{1,7}+|#[xX]\\p{XDigit}{1,6}+|[A-Za-z]\\w{1,31}+);");

    private static final Pattern PUBLISHERS_PREFIX = Pattern.compile("(?i)(jats|mml|ns\\d+):");
    private static final Pattern NEW_SENTENCE = Pattern.compile("\\s*+\\p{Lu}");
    private static final Set<String> VOID = Set.of("br", "hr", "img", "wbr");
    private static final Set<String> END_IS_OPTIONAL = Set.of("p", "li", "tr", "td", "th", "dt", "dd");
    private static final Set<String> LISTS_AND_TABLES = Set.of("ul", "ol", "dl", "table");
    private static final List<Section> SECTIONS = List.of(
            new Section("<![CDATA[", "]]>", true),
            new Section("<?CDATA", "?>", true),
            new Section("<!--", "-->", false),
            new Section("<?", "?>", false));

    /** With tags the text is XML for the parser. Without, it is the text itself with its entities decoded. */
    record Result(String text, boolean hasTags) {}

    /** A stretch in which tags mean nothing. */
    private record Section(String start, String end, boolean isText) {}

    /** Text, which gets a tag's XML once it is known to be a tag. */
    private static final class Token {
        final String text;

        @Nullable
        String xml;

        Token(String text) {
            this.text = text;
        }
    }

    private record Unclosed(Token token, String name, String xml) {}

    private final List<Token> tokens = new ArrayList<>();
    private final Map<String, Deque<Unclosed>> unclosed = new HashMap<>();
    private boolean hasListOrTable;

    private TagScanner() {}

    static Result scan(@Nullable String given, String field, Warnings warnings) {
        String text = Characters.repaired(requireNonNullElse(given, ""), field, warnings);
        if (text.indexOf('<') < 0 && text.indexOf('&') < 0) {
            return new Result(text, false);
        }
        TagScanner scanner = new TagScanner();
        scanner.split(text, 0);
        scanner.acceptUnclosedItems();
        boolean hasTags = scanner.tokens.stream().anyMatch(token -> token.xml != null);
        StringBuilder out = new StringBuilder(text.length());
        for (Token token : scanner.tokens) {
            String literal = token.xml == null && hasTags
                    ? token.text.replace("&", "&amp;").replace("<", "&lt;")
                    : token.text;
            out.append(requireNonNullElse(token.xml, literal));
        }
        if (!text.contentEquals(out) || hasTags) {
            warnings.add((hasTags ? "Removed the markup from " : "Decoded the entities in ") + field + ".");
        }
        return new Result(Characters.repaired(out.toString(), field, warnings), hasTags);
    }

    static String decodeFully(String text) {
        String decoded = text;
        for (int level = 0; level < MOST_ESCAPINGS; level++) {
            decoded = decodeOnce(decoded);
        }
        return decoded;
    }

    private static String decodeOnce(String text) {
        return text.indexOf('&') < 0
                ? text
                : ENTITY.matcher(text).replaceAll(entity -> Matcher.quoteReplacement(character(entity.group(1))));
    }

    private static String character(String name) {
        if (name.startsWith("#")) {
            return Parser.unescapeEntities("&" + name + ";", false);
        }
        return Entities.isNamedEntity(name) ? Entities.getByName(name) : "&" + name + ";";
    }

    private void split(String text, int level) {
        Matcher tag = TAG.matcher(text);
        Set<Section> endless = new HashSet<>();
        int done = 0;
        for (int at = text.indexOf('<'); at >= 0; at = text.indexOf('<', Math.max(done, at + 1))) {
            if (tag.region(at, text.length()).lookingAt()) {
                addText(text.substring(done, at), level);
                addTag(tag, text, level);
                done = tag.end();
            } else {
                done = addSection(text, done, at, level, endless);
            }
        }
        addText(text.substring(done), level);
    }

    /** Returns how far the text is now dealt with. An end that is missing is looked for only once. */
    private int addSection(String text, int done, int at, int level, Set<Section> endless) {
        for (Section section : SECTIONS) {
            if (text.startsWith(section.start(), at) && !endless.contains(section)) {
                int content = at + section.start().length();
                int end = text.indexOf(section.end(), content);
                if (end >= 0) {
                    addText(text.substring(done, at), level);
                    add("").xml = "";
                    addText(section.isText() ? text.substring(content, end) : "", level);
                    return end + section.end().length();
                }
                endless.add(section);
            }
        }
        return done;
    }

    private void addText(String text, int level) {
        String decoded = level < MOST_ESCAPINGS ? decodeOnce(text) : text;
        if (!decoded.equals(text)) {
            split(decoded, level + 1);
        } else if (!text.isEmpty()) {
            add(text);
        }
    }

    private void addTag(Matcher tag, String text, int level) {
        String name = tag.group("name").toLowerCase(Locale.ROOT);
        String prefix = requireNonNullElse(tag.group("prefix"), "");
        boolean certain = PUBLISHERS_PREFIX.matcher(prefix).matches();
        String start = "<" + name + tag.group("attributes");
        Deque<Unclosed> open = unclosed.computeIfAbsent(level + prefix + name, first -> new ArrayDeque<>(1));
        Token token = add(decodeFully(tag.group()));
        if (tag.group("empty") != null || (VOID.contains(name) && prefix.isEmpty())) {
            token.xml = start + " />";
        } else if (tag.group("end") == null) {
            open.push(new Unclosed(token, name, start + ">"));
            if (certain || (name.equals("p") && startsParagraph(tag, text))) {
                token.xml = start + ">";
            }
        } else if (!open.isEmpty()) {
            Unclosed partner = open.pop();
            partner.token().xml = partner.xml();
            token.xml = "</" + name + ">";
            hasListOrTable |= LISTS_AND_TABLES.contains(name);
        } else if (certain || name.equals("p")) {
            token.xml = "<" + name + " />";
        }
    }

    /** HTML lets a paragraph go unclosed, and physics writes a mean momentum in the same way. */
    private static boolean startsParagraph(Matcher tag, String text) {
        int before = tag.start();
        while (before > 0 && Character.isWhitespace(text.charAt(before - 1))) {
            before--;
        }
        return (before == 0 || ".!?:>".indexOf(text.charAt(before - 1)) >= 0)
                && NEW_SENTENCE.matcher(text).region(tag.end(), text.length()).lookingAt();
    }

    private void acceptUnclosedItems() {
        unclosed.values().stream()
                .flatMap(Deque::stream)
                .filter(tag -> hasListOrTable && END_IS_OPTIONAL.contains(tag.name()))
                .forEach(tag -> tag.token().xml = "<" + tag.name() + " />");
    }

    private Token add(String text) {
        Token token = new Token(text);
        tokens.add(token);
        return token;
    }
}
