package pass.deposit.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URLEncoder;
import java.util.Optional;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Urls;

/**
 * What someone had typed into a form that came after their session had ended. It is shown to them again, and is never
 * acted on by itself.
 *
 * @param id of the Deposit or the Submission, as the form had it
 */
public record UnsentForm(String action, String id, String item, String note) {
    private static final String KEY = UnsentForm.class.getName();

    /** Nothing unless the request is a form about one case, and the browser does not say that another site sent it. */
    static Optional<UnsentForm> in(HttpServletRequest request) {
        String[] targets = requireNonNullElse(request.getParameterValues("target"), new String[0]);
        if (!request.getServletPath().equals("/act")
                || targets.length != 1
                || !requireNonNullElse(request.getHeader("Sec-Fetch-Site"), "same-origin")
                        .equals("same-origin")) {
            return Optional.empty();
        }
        String target = field(request, "target", 300);
        return Optional.of(new UnsentForm(
                field(request, "action", 30),
                target.substring(target.indexOf(':') + 1),
                Urls.withoutLogin(field(request, "item", 500)),
                field(request, "note", 1_000)));
    }

    /** Anyone can have a session, so what it holds must be small. */
    private static String field(HttpServletRequest request, String name, int longest) {
        return Text.brief(requireNonNullElse(request.getParameter(name), ""), longest);
    }

    /** Returns the address of the page that shows it again. */
    String keep(HttpServletRequest request) {
        request.getSession().setAttribute(KEY, this);
        return "/confirm?action=" + URLEncoder.encode(action, UTF_8) + "&id=" + URLEncoder.encode(id, UTF_8);
    }

    /** The form that was kept for this page, once. */
    public static Optional<UnsentForm> take(HttpServletRequest request, String action, String id) {
        if (request.getSession().getAttribute(KEY) instanceof UnsentForm form
                && form.action.equals(action)
                && form.id.equals(id)) {
            request.getSession().removeAttribute(KEY);
            return Optional.of(form);
        }
        return Optional.empty();
    }
}
