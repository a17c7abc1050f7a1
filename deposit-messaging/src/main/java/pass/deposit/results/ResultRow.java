package pass.deposit.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** What one mail says of one package, or a row that names no package. */
public record ResultRow(@Nullable String packageId, String level, String text) {
    private static final List<String> LEVELS = List.of("INFO", "WARN", "WARNING", "ERROR");
    private static final Pattern PACKAGE =
            Pattern.compile("(?i)Package ID ?= ?(\\S+?)(?:\\.tar\\.gz|\\.tar|\\.zip)?[.,:;]?(?: |$)");
    private static final Pattern MANUSCRIPT = Pattern.compile("(?i)for Manuscript ID ?=? ?([\\w-]+) was submitted");

    /** The rows of a mail's table. Several about one package become one, with the gravest level. */
    static List<ResultRow> in(Document mail) {
        Map<Object, ResultRow> rows = new LinkedHashMap<>();
        for (Element row : mail.select("tr")) {
            List<String> cells = row.children().stream()
                    .map(cell -> cell.text().replace('\u00A0', ' ').strip())
                    .toList();
            String level = cells.size() < 2 ? "" : cells.get(0).toUpperCase(Locale.ROOT);
            if (LEVELS.contains(level)) {
                String packageId = find(PACKAGE, cells.get(1));
                rows.merge(
                        packageId == null ? rows.size() : packageId,
                        new ResultRow(packageId, level, cells.get(1)),
                        ResultRow::and);
            }
        }
        return List.copyOf(rows.values());
    }

    /** NIHMS's id for the manuscript, if it has made one of this package. */
    @Nullable
    String manuscriptId() {
        return find(MANUSCRIPT, text);
    }

    private ResultRow and(ResultRow other) {
        return new ResultRow(
                packageId,
                LEVELS.indexOf(other.level) > LEVELS.indexOf(level) ? other.level : level,
                text + " " + other.text);
    }

    private static @Nullable String find(Pattern pattern, String text) {
        Matcher found = pattern.matcher(text);
        return found.find() ? found.group(1) : null;
    }
}
