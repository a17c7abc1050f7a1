package pass.deposit.console.access;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.regex.Pattern;
import org.springframework.security.web.savedrequest.NullRequestCache;

/**
 * Remembers the page that a stranger asked for, so that a bookmark leads there after the login. Spring's own cache keeps
 * whole requests, which anyone could fill the heap with, and returns to them by the host name that a proxy passed on.
 */
public final class WantedPage extends NullRequestCache {
    private static final String KEY = WantedPage.class.getName();

    /** A page or an export of the console's. No such address leads to another host, or is an icon or a script. */
    private static final Pattern ADDRESS = Pattern.compile(
            "(?!/(?:login|logout|error|oauth2)\\b)/[a-z][a-z/-]{0,60}(?:\\.(?:csv|json|html|txt))?(?:\\?[!-z~]{0,600})?");

    @Override
    public void saveRequest(HttpServletRequest request, HttpServletResponse response) {
        String query = requireNonNullElse(request.getQueryString(), "");
        if (request.getMethod().equals("GET")) {
            remember(request, request.getServletPath() + (query.isEmpty() ? "" : "?" + query));
        }
    }

    static void remember(HttpServletRequest request, String address) {
        if (ADDRESS.matcher(address).matches()) {
            request.getSession().setAttribute(KEY, address);
        }
    }

    /** The path and query within the console, or else those of the home page. Each tab's login form carries its own. */
    public static String of(HttpServletRequest request) {
        String own = request.getParameter("next");
        if (own != null && ADDRESS.matcher(own).matches()) {
            return own;
        }
        return request.getSession().getAttribute(KEY) instanceof String page ? page : "/";
    }

    /** The same, after which it is forgotten. */
    public static String take(HttpServletRequest request) {
        String wanted = of(request);
        request.getSession().removeAttribute(KEY);
        return wanted;
    }
}
