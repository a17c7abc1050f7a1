package pass.deposit.console;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Puts back the prefix that a proxy has taken off the path, so that links and redirects have it. Spring's filter for this
 * would also believe every client about its own address, which Tomcat's valve does not.
 */
final class ForwardedPrefix implements Filter {
    private static final Pattern SEGMENT = Pattern.compile("(?!\\.+$)[\\w.~-]+");
    private static final int LONGEST = 200;

    /** The text as a prefix with a slash before it and none after, if it can be nothing but a path. */
    static Optional<String> parse(String text) {
        String bare = text.strip().replaceAll("^/|/$", "");
        if (bare.isEmpty()) {
            return Optional.of("");
        }
        boolean isPath =
                bare.length() <= LONGEST && Stream.of(bare.split("/", -1)).allMatch(SEGMENT.asMatchPredicate());
        return isPath ? Optional.of("/" + bare) : Optional.empty();
    }

    /** A proxy that keeps the prefix may still announce it. */
    static String of(HttpServletRequest request) {
        return Optional.ofNullable(request.getHeader("X-Forwarded-Prefix"))
                .flatMap(ForwardedPrefix::parse)
                .filter(prefix -> !prefix.equals(request.getServletContext().getContextPath()))
                .orElse("");
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest http = (HttpServletRequest) request;
        String prefix = of(http);
        chain.doFilter(prefix.isEmpty() ? request : new Prefixed(http, prefix), response);
    }

    private static final class Prefixed extends HttpServletRequestWrapper {
        private final String prefix;

        Prefixed(HttpServletRequest request, String prefix) {
            super(request);
            this.prefix = prefix;
        }

        @Override
        public String getContextPath() {
            return prefix + super.getContextPath();
        }

        @Override
        public String getRequestURI() {
            return prefix + super.getRequestURI();
        }

        @Override
        @SuppressWarnings("JdkObsolete") // The servlet API asks for a StringBuffer.
        public StringBuffer getRequestURL() {
            StringBuffer url = new StringBuffer(super.getRequestURL());
            return url.insert(url.length() - super.getRequestURI().length(), prefix);
        }
    }
}
