package pass.deposit.model.metadata;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds an ORCID in a URL or on its own, so that two spellings of one compare equal. */
public final class Orcids {
    private static final Pattern ORCID = Pattern.compile(
            "(?i)(?<!\\d)(\\d{4})[\\p{Pd} ]?(\\d{4})[\\p{Pd} ]?(\\d{4})[\\p{Pd} ]?(\\d{3}[\\dx])(?!\\d)");
    private static final String PLACEHOLDER = "0000-0000-0000-0000";

    private Orcids() {}

    /** The ORCID as {@code 0000-0002-1825-0097}, or null if the text has none. */
    public static @Nullable String bare(@Nullable String text) {
        Matcher groups = ORCID.matcher(String.valueOf(text));
        if (!groups.find()) {
            return null;
        }
        String orcid = String.join("-", groups.group(1), groups.group(2), groups.group(3), groups.group(4));
        return orcid.equals(PLACEHOLDER) ? null : orcid.toUpperCase(Locale.ROOT);
    }
}
