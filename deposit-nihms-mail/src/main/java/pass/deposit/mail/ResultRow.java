package pass.deposit.mail;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.NihmsResult;
import pass.deposit.model.content.Text;

/** What one mail says of one package, or a row that names no package. */
public record ResultRow(@Nullable String packageId, String level, String text) implements NihmsResult {
    /** From the mildest to the gravest. */
    static final List<String> LEVELS = List.of("INFO", "WARN", "WARNING", "ERROR");

    private static final Pattern PACKAGE =
            Pattern.compile("(?i)Package ID ?= ?(\\S+?)(?:\\.tar\\.gz|\\.tar|\\.zip)?[.,:;]?(?: |$)");
    private static final Pattern MANUSCRIPT = Pattern.compile("(?i)for Manuscript ID ?=? ?([\\w-]+) was submitted");
    /** Within ASCII these only steer line breaks. In other scripts they can be part of a word. */
    private static final Pattern INVISIBLE = Pattern.compile("(?<![^\\p{ASCII}\\p{Pd}\\p{Zs}])\\p{Cf}++");

    private static final Pattern SPACES = Pattern.compile("(?U)\\s++");
    private static final Pattern STILL_ENCODED = Pattern.compile("=3D[a-z]");

    /** A garbled id is refused, since its row would pass for one about somebody else's package. */
    static ResultRow of(String level, String message) throws UnusableMailException {
        String text = oneLine(message);
        String packageId = packagesIn(text).stream().findFirst().orElse(null);
        if (STILL_ENCODED.matcher(text).find() || (packageId != null && packageId.matches(".*[=\\p{Cc}\uFFFD].*"))) {
            throw new UnusableMailException("a row is garbled, or still in the mail's encoding: " + Text.quoted(text));
        }
        return new ResultRow(packageId, level.toUpperCase(Locale.ROOT), text);
    }

    /** Several rows about one package become one, with the gravest level. A row that is repeated counts once. */
    static List<ResultRow> merged(List<ResultRow> rows) {
        return rows.stream()
                .distinct()
                .collect(groupingBy(row -> row.packageId == null ? row : row.packageId, LinkedHashMap::new, toList()))
                .values()
                .stream()
                .map(same -> new ResultRow(
                        same.get(0).packageId,
                        Collections.max(same, comparingInt(row -> LEVELS.indexOf(row.level))).level,
                        same.stream().map(ResultRow::text).collect(joining(" "))))
                .toList();
    }

    /** The ids of the packages that a text names. Word processors put dashes of their own in place of hyphens. */
    static List<String> packagesIn(String text) {
        return PACKAGE.matcher(oneLine(text))
                .results()
                .map(found -> found.group(1).replaceAll("\\p{Pd}", "-"))
                .toList();
    }

    static String oneLine(String text) {
        return SPACES.matcher(INVISIBLE.matcher(text).replaceAll(""))
                .replaceAll(" ")
                .strip();
    }

    @Override
    public @Nullable String manuscriptId() {
        Matcher found = MANUSCRIPT.matcher(text);
        return found.find() ? found.group(1) : null;
    }
}
