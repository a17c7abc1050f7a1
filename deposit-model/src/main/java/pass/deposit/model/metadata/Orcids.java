package pass.deposit.model.metadata;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;

/** Finds an ORCID in a URL or on its own. One that is mistyped would name nobody, or somebody else, so it is left out. */
public final class Orcids {
    private static final Pattern ORCID = Pattern.compile(
            "(?i)(?<!\\d)(\\d{4})[\\p{Pd}− ]?(\\d{4})[\\p{Pd}− ]?(\\d{4})[\\p{Pd}− ]?(\\d{3}[\\dx])(?!\\d)");

    private Orcids() {}

    /** The ORCID as {@code 0000-0002-1825-0097}, if the text has exactly one whose check digit holds. */
    public static @Nullable String read(@Nullable String text, Warnings warnings) {
        if (text == null || text.chars().noneMatch(Character::isDigit)) {
            return null;
        }
        List<String> found = ORCID.matcher(text)
                .results()
                .map(orcid -> String.join("-", orcid.group(1), orcid.group(2), orcid.group(3), orcid.group(4)))
                .map(orcid -> orcid.toUpperCase(Locale.ROOT))
                .distinct()
                .toList();
        if (found.size() == 1 && checkDigitHolds(found.get(0))) {
            return found.get(0);
        }
        warnings.addCase(
                "Left out each ORCID that is incomplete, fails its check digit, or is one of two for one person",
                Text.brief(text, 200));
        return null;
    }

    /** ISO 7064, MOD 11-2. */
    private static boolean checkDigitHolds(String orcid) {
        int sum = orcid.chars().filter(c -> c != '-').reduce(0, (total, c) -> total * 2 + (c == 'X' ? 10 : c - '0'));
        return sum % 11 == 1;
    }
}
