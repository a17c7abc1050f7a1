package pass.deposit.model.content;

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

    /** Trims the text and repairs its {@link Characters}. Absent, null and blank all give null. */
    public static @Nullable String paragraphs(@Nullable String text, String field, Warnings warnings) {
        if (text == null) {
            return null;
        }
        String trimmed = BLANK_ENDS
                .matcher(Characters.repaired(text, field, warnings))
                .replaceAll("")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        Characters.warnOfDamage(trimmed, field, warnings);
        return trimmed.isEmpty() ? null : trimmed;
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
