package pass.deposit.console.page;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import pass.deposit.console.access.AccessSettings;
import pass.deposit.console.access.TypedName;
import pass.deposit.console.access.WantedPage;

/** The login page. */
@Controller
public record LoginController(AccessSettings access, PageWords words) {
    private static final Set<String> NOTICES = Set.of(
            "wrong", "too-soon", "not-listed", "unverified", "provider-failed", "logged-out", "expired", "stale");

    /** A browser stays on the login page while it fetches one of these. */
    private static final Pattern DOWNLOAD = Pattern.compile("^[^?]*\\.csv|[?&]format=csv");

    @GetMapping("/login")
    ModelAndView login(
            @RequestParam(defaultValue = "") String notice,
            @RequestParam(defaultValue = "") String seconds,
            HttpServletRequest request) {
        if (request.getUserPrincipal() != null) {
            return Redirects.to(WantedPage.take(request));
        }
        String next = WantedPage.of(request);
        ModelAndView page = new ModelAndView("login")
                .addObject("next", next)
                .addObject("leadsToDownload", DOWNLOAD.matcher(next).find())
                .addObject("name", TypedName.take(request))
                .addObject("hasPassword", !access.accounts().isEmpty())
                .addObject("hasOidc", access.oidc() != null);
        if (NOTICES.contains(notice)) {
            String wait = seconds.matches("\\d{1,3}") ? words.count(Integer.parseInt(seconds), "second") : "a minute";
            page.addObject("notice", words.text("login." + notice).replace("{wait}", wait))
                    .addObject("isRefusal", !notice.equals("logged-out"));
        }
        if (notice.equals("too-soon")) {
            page.setStatus(HttpStatus.TOO_MANY_REQUESTS);
        }
        return page;
    }
}
