package pass.deposit.settings;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Compares web addresses by their parts. A comparison of strings would let "/rest-evil" pass for "/rest". */
public final class Urls {
    private static final Pattern ESCAPE_ROUTE = Pattern.compile("(?i)(/|%2f|%5c)(\\.|%2e){2}(/|%2f|%5c|;|%3b|$)");

    private Urls() {}

    /** The text as an http or https URL that has a host and no login, if it is one. */
    public static Optional<URI> http(String text) {
        try {
            URI url = new URI(text.strip());
            boolean usable = String.valueOf(url.getScheme()).matches("(?i)https?")
                    && authority(url).matches("([^@:]+|\\[[^@]+])(:\\d{1,5})?");
            return usable ? Optional.of(url) : Optional.empty();
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    /** The web address that a link on this page stands for, if it is one. */
    public static Optional<URI> resolve(URI page, String link) {
        try {
            return http(page.resolve(link.strip()).toASCIIString());
        } catch (IllegalArgumentException notAnAddress) {
            return Optional.empty();
        }
    }

    public static boolean sameOrigin(URI one, URI other) {
        return origin(one).equals(origin(other));
    }

    /** Whether the URL is the prefix or lies beneath it, with no way back out through "..". */
    public static boolean isUnder(URI url, URI prefix) {
        return sameOrigin(url, prefix)
                && folder(url).startsWith(folder(prefix))
                && !ESCAPE_ROUTE.matcher(folder(url)).find();
    }

    /** Scheme, host and port. It reads the authority itself, since URI finds no host in a name with an underscore. */
    public static String origin(URI url) {
        String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
        String authority = authority(url).toLowerCase(Locale.ROOT);
        return scheme + "://"
                + (authority.matches(".*:\\d+") ? authority : authority + (scheme.equals("https") ? ":443" : ":80"));
    }

    public static String withoutLogin(String text) {
        return text.replaceAll("//([^/\\s]*:.*|[^/\\s]*)@", "//****@")
                .replaceAll("(?i)((?:password|token|secret|signature)=)[^&)\\s]*", "$1****");
    }

    /** The path, ending in a slash. */
    public static String folder(URI url) {
        String path = requireNonNullElse(url.getRawPath(), "");
        return path.endsWith("/") ? path : path + "/";
    }

    private static String authority(URI url) {
        return requireNonNullElse(url.getRawAuthority(), "");
    }
}
