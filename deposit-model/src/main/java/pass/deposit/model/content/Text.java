package pass.deposit.model.content;

import static java.util.stream.Collectors.joining;

import java.net.ConnectException;
import java.net.UnknownHostException;
import java.nio.channels.UnresolvedAddressException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes what people typed fit for packages and for messages. */
public final class Text {
    private static final Pattern BLANK_ENDS =
            Pattern.compile("(?U)\\A[\\s\\u200B\\uFEFF]++|(?<![\\s\\u200B\\uFEFF])[\\s\\u200B\\uFEFF]++\\z");
    private static final Pattern BREAKS = Pattern.compile("(?U)\\s++");
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\p{Cs}]+");
    private static final int QUOTED_LENGTH = 200;

    private Text() {}

    /** Trims the text and drops what XML forbids. Absent, null and blank all give null. */
    public static @Nullable String paragraphs(@Nullable String text, String field, Warnings warnings) {
        if (text == null) {
            return null;
        }
        String trimmed = BLANK_ENDS
                .matcher(allowedInXml(text, field, warnings))
                .replaceAll("")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        return trimmed.isEmpty() ? null : trimmed;
    }

    /** Drops what XML forbids. A space is left for a break, such as Word's U+000B, and between two digits. */
    public static String allowedInXml(String text, String field, Warnings warnings) {
        if (text.codePoints().allMatch(Text::isAllowedInXml)) {
            return text;
        }
        StringBuilder kept = new StringBuilder(text.length());
        boolean dropped = false;
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            int c = text.codePointAt(at);
            if (isAllowedInXml(c)) {
                if (dropped && Character.isDigit(c) && Character.isDigit(last(kept))) {
                    kept.append(' ');
                }
                kept.appendCodePoint(c);
            } else if (Character.isWhitespace(c)) {
                kept.append(' ');
            }
            dropped = !isAllowedInXml(c);
        }
        warnings.add("Dropped characters that XML forbids from " + field + ": "
                + text.codePoints()
                        .filter(c -> !isAllowedInXml(c))
                        .distinct()
                        .limit(5)
                        .mapToObj("U+%04X"::formatted)
                        .collect(joining(", "))
                + ".");
        return kept.toString();
    }

    /** The first character, or a space if there is none. */
    public static int first(CharSequence text) {
        return text.isEmpty() ? ' ' : Character.codePointAt(text, 0);
    }

    /** The last character, or a space if there is none. */
    public static int last(CharSequence text) {
        return text.isEmpty() ? ' ' : Character.codePointBefore(text, text.length());
    }

    /** As {@link #paragraphs}, with each run of white space made one space. */
    public static @Nullable String line(@Nullable String text, String field, Warnings warnings) {
        String clean = paragraphs(text, field, warnings);
        return clean == null ? null : BREAKS.matcher(clean).replaceAll(" ");
    }

    /** One line of at most this length, with no control characters. */
    public static String brief(String text, int length) {
        String start = text.length() > length ? text.substring(0, length - 3) + "..." : text;
        return CONTROLS.matcher(start).replaceAll(" ").strip();
    }

    public static String quoted(String text) {
        return "\"" + brief(text, QUOTED_LENGTH) + "\"";
    }

    public static boolean isAllowedInXml(int c) {
        return c == '\t'
                || c == '\n'
                || c == '\r'
                || (c >= 0x20 && c <= 0xD7FF)
                || (c >= 0xE000 && c <= 0xFFFD)
                || c >= 0x10000;
    }

    /** The innermost cause in words, for errors whose own message says little. */
    public static String cause(Throwable error) {
        String words = error.getClass().getSimpleName();
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnknownHostException || cause instanceof UnresolvedAddressException) {
                return "the host name is unknown";
            }
            if (cause.getMessage() != null) {
                words = cause.getMessage();
            } else if (cause instanceof ConnectException) {
                words = "Connection refused";
            }
        }
        return brief(words, 500);
    }
}
