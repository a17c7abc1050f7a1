package pass.deposit.model.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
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
    private static final Pattern WRAPPED =
            Pattern.compile("(?i)(?:doi ?= ?|\\\\url|\\\\doi)?[<(\\[{\"“'](.*)[>)\\]}\"”'][.,]?");
    /** What PDFs, word processors, BibTeX and PubMed write for a DOI's own characters, or beside them. */
    private static final List<Map.Entry<Pattern, String>> SPELLINGS = List.of(
            Map.entry(Pattern.compile("[\\u2010-\\u2014\\u2212]"), "-"),
            Map.entry(Pattern.compile("[⁄∕]"), "/"),
            Map.entry(Pattern.compile("\\{\\\\?([_%#&<>])}|\\$\\\\?([_<>])\\$|\\\\{1,2}([_%#&/])"), "$1$2$3"),
            Map.entry(Pattern.compile("\\{\\\\textunderscore ?}|\\\\textunderscore(\\{}| )?"), "_"),
            Map.entry(Pattern.compile("\\{\\\\textless ?}|\\\\textless(\\{}| )?"), "<"),
            Map.entry(Pattern.compile("\\{\\\\textgreater ?}|\\\\textgreater(\\{}| )?"), ">"),
            Map.entry(Pattern.compile(" \\[doi]$"), ""));

    private static final Pattern WIDE_OR_JOINED = Pattern.compile("[\\uFB00-\\uFB06\\uFF01-\\uFF5E]");
    /** The addresses in which publishers' platforms put an article's DOI. */
    private static final Pattern PUBLISHERS_PAGE = Pattern.compile(
            "(?i)^(https?://)?[a-z][\\w.:-]*+/([^?#]*?/)??"
                    + "((doi|articles?|chapter|content|abstract)(/[a-z-]++)?/|[^?#/]*+\\?([^#]*?&)?(id|doi)=)(?=10\\.\\d{4,}+(/|%2F))");
    /** What such an address has after the DOI: a view, or a preprint's version. */
    private static final Pattern VIEW = Pattern.compile(
            "(?i)(&.*|;jsessionid.*|/(full|fulltext(\\.html)?|abstract|e?pdf|html"
                    + "|meta|references|figures(/\\d++)?|tables/\\d++|metrics|suppl_file/.*)/?|\\.pdf)$|(?<=^10\\.1101/[\\d.]{6,20})v\\d.*");
    /** A long number at the end of a path may be the publisher's own, and no part of the DOI. */
    private static final Pattern PAGE_NUMBER = Pattern.compile("/.*/\\d{6,}+$");

    private static final Pattern UNUSUAL = Pattern.compile("[^!-~]|[\\\\{}]|^[^()]*+\\)$");
    private static final Pattern PREFIX = Pattern.compile("(?i)^(info:doi/|(urn:)?doi ?:? ?)(?![.-]org)");
    /** A library's proxy adds its own name to the resolver's, and may turn the dots into hyphens. */
    private static final Pattern RESOLVER = Pattern.compile(
            "(?i)^((https?://)?(((dx|www)[.-])?doi[.-]org[\\w.:-]*|hdl\\.handle\\.net)/++(doi:)?){1,3}");
    /** Or it takes the whole address as a parameter of its login page. */
    private static final Pattern PROXY_LOGIN = Pattern.compile("(?i)^https?://[\\w.:-]++/login\\?q?url=");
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
            warnings.add("Read the doi " + Text.quoted(text) + " as " + Text.quoted(doi) + ".");
        }
        if (UNUSUAL.matcher(doi).find()) {
            warnings.add("Kept the doi " + Text.quoted(doi) + ", although it has characters that few DOIs have.");
        }
        return doi;
    }

    private static String cleaned(String text) {
        String doi = respelt(Markup.withoutEntities(text));
        Matcher wrapped = WRAPPED.matcher(doi);
        doi = PREFIX.matcher(wrapped.matches() ? wrapped.group(1) : doi).replaceFirst("");
        doi = PROXY_LOGIN.matcher(doi).replaceFirst("");
        // A whole address may be encoded, as it is inside another one.
        doi = withoutAddress(doi.contains("/") ? doi : decode(doi));
        doi = PARAMETERS.matcher(doi).replaceFirst("");
        doi = ENCODED.matcher(doi).find() ? decode(doi) : doi;
        return SENTENCE_END.matcher(respelt(doi)).replaceFirst("");
    }

    private static String respelt(String text) {
        String doi = WIDE_OR_JOINED
                .matcher(INVISIBLE.matcher(text).replaceAll(""))
                .replaceAll(one -> Matcher.quoteReplacement(Normalizer.normalize(one.group(), Normalizer.Form.NFKC)));
        for (Map.Entry<Pattern, String> spelling : SPELLINGS) {
            doi = spelling.getKey().matcher(doi).replaceAll(spelling.getValue());
        }
        return doi.strip();
    }

    private static String withoutAddress(String text) {
        Matcher resolver = RESOLVER.matcher(text);
        if (resolver.find()) {
            return path(text.substring(resolver.end()));
        }
        Matcher page = PUBLISHERS_PAGE.matcher(text);
        if (!page.find()) {
            return text;
        }
        String doi = VIEW.matcher(path(text.substring(page.end()))).replaceFirst("");
        return PAGE_NUMBER.matcher(doi).find() ? text : doi;
    }

    private static String path(String restOfAddress) {
        return decode(QUERY_OR_FRAGMENT.matcher(restOfAddress).replaceFirst(""));
    }

    private static String decode(String path) {
        try {
            return URLDecoder.decode(path.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException strayPercentSign) {
            return path;
        }
    }
}
