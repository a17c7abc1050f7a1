package pass.deposit.console.access;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.Set;
import org.springframework.security.web.savedrequest.NullRequestCache;

/**
 * Remembers the page that a stranger asked for, so that a bookmark leads there after the login. Spring's own cache keeps
 * whole requests, which anyone could fill the heap with, and returns to them by the host name that a proxy passed on.
 */
final class WantedPage extends NullRequestCache {
    private static final String KEY = WantedPage.class.getName();
    private static final Set<String> PAGES = Set.of("/deposits", "/submission");
    private static final int LONGEST_QUERY = 600;

    @Override
    public void saveRequest(HttpServletRequest request, HttpServletResponse response) {
        String query = requireNonNullElse(request.getQueryString(), "");
        if (request.getMethod().equals("GET")
                && PAGES.contains(request.getServletPath())
                && query.length() <= LONGEST_QUERY) {
            request.getSession().setAttribute(KEY, request.getServletPath() + (query.isEmpty() ? "" : "?" + query));
        }
    }

    /** The path and query within the console, or else those of the home page. */
    static String take(HttpServletRequest request) {
        HttpSession session = request.getSession();
        Object wanted = session.getAttribute(KEY);
        session.removeAttribute(KEY);
        return wanted instanceof String page ? page : "/";
    }
}
