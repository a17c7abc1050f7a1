package pass.deposit.model.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.markup.Markup;

/** Finds the bare DOI in what was pasted. It is handled as a string, since DOIs may hold {@code <}, # and ?. */
final class Dois {
    /** What is longer is no DOI, even with a long query. */
    private static final int LONGEST = 4000;

    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}|(?i)%E2%80%8[B-F]|%C2%AD|%EF%BB%BF");
    private static final Pattern WRAPPED = Pattern.compile("[<(\\[\"“'](.*)[>)\\]\"”']\\.?");
    private static final Pattern PREFIX = Pattern.compile("(?i)^(info:doi/|(urn:)?doi ?:? ?)(?![.-]org)");
    /** A library's proxy adds its own name to the resolver's, and may turn the dots into hyphens. */
    private static final Pattern RESOLVER = Pattern.compile(
            "(?i)^((https?://)?(((dx|www)[.-])?doi[.-]org[\\w.:-]*|hdl\\.handle\\.net)/++(doi:)?){1,3}");
    /** The DOIs of the SICI scheme may end in "-#", which is no fragment. */
    private static final Pattern QUERY_OR_FRAGMENT = Pattern.compile("(\\?|(?<!;\\d-)#).*");

    private static final Pattern PARAMETERS = Pattern.compile("(?i)\\?[\\w.-]++(=|%3D).*");
    private static final Pattern ENCODED = Pattern.compile("(?i)%(25)?(2F|3C|28)");
    private static final Pattern SENTENCE_END = Pattern.compile("(?<![.,;/])[.,;/]++$");
    private static final Pattern DOI = Pattern.compile("(?U)10\\.[0-9.]++/\\S++");

    private Dois() {}

    static @Nullable String bare(@Nullable String text, Warnings warnings) {
        if (text == null || text.isBlank()) {
            return null;
        }
        String doi = text.length() > LONGEST ? "" : cleaned(text);
        if (!DOI.matcher(doi).matches() || !doi.codePoints().allMatch(Text::isAllowedInXml)) {
            warnings.add("Left out the doi " + Text.quoted(text) + ": a DOI looks like 10.5555/abc.");
            return null;
        }
        if (!doi.equals(text.strip())) {
            warnings.add("Shortened the doi " + Text.quoted(text) + " to " + Text.quoted(doi) + ".");
        }
        return doi;
    }

    private static String cleaned(String text) {
        String doi =
                INVISIBLE.matcher(Markup.withoutEntities(text)).replaceAll("").strip();
        Matcher wrapped = WRAPPED.matcher(doi);
        doi = PREFIX.matcher(wrapped.matches() ? wrapped.group(1) : doi).replaceFirst("");
        // A whole address may be encoded, as it is inside another one.
        doi = doi.contains("/") ? doi : decode(doi);
        Matcher resolver = RESOLVER.matcher(doi);
        if (resolver.find()) {
            doi = decode(
                    QUERY_OR_FRAGMENT.matcher(doi.substring(resolver.end())).replaceFirst(""));
        }
        doi = PARAMETERS.matcher(doi).replaceFirst("");
        doi = ENCODED.matcher(doi).find() ? decode(doi) : doi;
        // Word processors and PDFs turn hyphens into dashes.
        return SENTENCE_END.matcher(doi.strip()).replaceFirst("").replaceAll("[\\u2010-\\u2013\\u2212]", "-");
    }

    private static String decode(String path) {
        try {
            return URLDecoder.decode(path.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException strayPercentSign) {
            return path;
        }
    }
}
