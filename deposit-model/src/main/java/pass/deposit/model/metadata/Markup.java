package pass.deposit.model.metadata;

import static java.util.stream.Collectors.joining;

import java.util.regex.Pattern;
import org.jsoup.parser.Parser;

/** Removes the JATS and HTML that come with text from Crossref. Only known tags count, so "p<0.05 and n>9" stays. */
final class Markup {
    private static final String BLOCKS = "p|sec|title|div|li|ul|ol|list|list-item|br|break|h[1-6]|abstract";
    private static final String INLINE = "i|b|u|em|strong|sub|sup|italic|bold|sc|scp|span|a|font|ext-link";
    private static final String NAME = "(?:(?:jats|mml):[a-z-]++|" + BLOCKS + "|" + INLINE + ")";
    private static final String ATTRIBUTES =
            "(?:\\s++[\\w:.-]++\\s*+=\\s*+(?:\"[^\"<>]*+\"|'[^'<>]*+')){0,20}+\\s*+/?>";
    private static final Pattern TAG = Pattern.compile("(?i)</?" + NAME + ATTRIBUTES);
    private static final Pattern BLOCK_TAG = Pattern.compile("(?i)</?(?:jats:)?(?:" + BLOCKS + ")" + ATTRIBUTES);
    private static final Pattern CLOSING_TAG = Pattern.compile("(?i)</" + NAME + ">|<br ?/?>");
    private static final Pattern PUBLISHER_TAG = Pattern.compile("</(jats|mml):[a-z-]++>");

    private Markup() {}

    static boolean isIn(String text) {
        return CLOSING_TAG.matcher(text).find();
    }

    static boolean isFromPublisher(String text) {
        return PUBLISHER_TAG.matcher(text).find();
    }

    /** The text alone, with a line for each paragraph. */
    static String remove(String text) {
        return BLOCK_TAG
                .splitAsStream(text)
                .map(paragraph -> Parser.unescapeEntities(TAG.matcher(paragraph).replaceAll(""), true)
                        .replaceAll("\\s++", " ")
                        .strip())
                .filter(paragraph -> !paragraph.isEmpty())
                .collect(joining("\n"));
    }
}
