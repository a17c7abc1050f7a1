package pass.deposit.console.access;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.access.AccessDeniedHandler;
import org.springframework.security.web.csrf.CsrfException;
import pass.deposit.model.content.Text;

/** Answers a request that a role does not allow, and a form whose token is out of date. Neither does anything. */
public final class RefusedRequests implements AccessDeniedHandler {
    private static final Logger LOG = LoggerFactory.getLogger(RefusedRequests.class);
    private static final String BY_ROLE = RefusedRequests.class.getName();

    /** For the error page. */
    public static boolean wasBeyondRole(HttpServletRequest request) {
        return request.getAttribute(BY_ROLE) != null;
    }

    @Override
    public void handle(HttpServletRequest request, HttpServletResponse response, AccessDeniedException denial)
            throws IOException {
        Authentication person = SecurityContextHolder.getContext().getAuthentication();
        if (denial instanceof CsrfException) {
            Optional<String> next = afterStaleForm(request, person != null);
            if (next.isPresent()) {
                response.sendRedirect(request.getContextPath() + next.get());
                return;
            }
        } else if (person != null) {
            LOG.warn(
                    "Console: {} may only look, and was refused {}",
                    Text.quoted(person.getName()),
                    Text.quoted(request.getServletPath()));
            request.setAttribute(BY_ROLE, true);
        }
        response.sendError(HttpStatus.FORBIDDEN.value());
    }

    /** Where to go in place of the error page. A login gives a new token, so it outdates the forms of every other tab. */
    private static Optional<String> afterStaleForm(HttpServletRequest request, boolean isLoggedIn) {
        if (request.getServletPath().equals("/login") && request.getParameter("username") != null) {
            if (isLoggedIn) {
                return Optional.of(WantedPage.take(request));
            }
            TypedName.keep(request);
            WantedPage.remember(request, WantedPage.of(request));
            return Optional.of("/login?notice=stale");
        }
        Optional<UnsentForm> form = UnsentForm.in(request);
        if (!isLoggedIn) {
            form.ifPresent(unsent -> WantedPage.remember(request, unsent.keep(request)));
            return Optional.empty();
        }
        return form.filter(unsent -> request.getParameter("confirmed") != null).map(unsent -> unsent.keep(request));
    }
}
