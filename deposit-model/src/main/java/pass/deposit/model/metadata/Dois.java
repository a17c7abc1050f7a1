package pass.deposit.model.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;

/** Finds the bare DOI in what was pasted. It is handled as a string, since DOIs may hold {@code <}, # and ?. */
final class Dois {
    private static final Pattern RESOLVER = Pattern.compile("(?i)^(https?://)?((dx|www)\\.)?doi\\.org/");
    private static final Pattern PREFIX = Pattern.compile("(?i)^(info:doi/|(urn:)?doi ?:? ?)(?!\\.org)");
    private static final Pattern DOI = Pattern.compile("10\\.[0-9.]+/\\S+");

    private Dois() {}

    static @Nullable String bare(@Nullable String text, Warnings warnings) {
        if (text == null || text.isBlank()) {
            return null;
        }
        String doi = PREFIX.matcher(text.strip()).replaceFirst("");
        Matcher resolver = RESOLVER.matcher(doi);
        if (resolver.find()) {
            doi = decode(doi.substring(resolver.end()));
        }
        if (!DOI.matcher(doi).matches() || !doi.codePoints().allMatch(Text::isAllowedInXml)) {
            warnings.add("Left out the doi " + Text.quoted(text) + ": a DOI looks like 10.5555/abc.");
            return null;
        }
        if (!doi.equals(text.strip())) {
            warnings.add("Shortened the doi " + Text.quoted(text) + " to " + Text.quoted(doi) + ".");
        }
        return doi;
    }

    private static String decode(String path) {
        try {
            return URLDecoder.decode(path.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException strayPercentSign) {
            return path;
        }
    }
}
