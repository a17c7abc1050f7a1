package pass.deposit.console.page;

import java.util.Set;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import pass.deposit.console.access.AccessSettings;

/** The login page. */
@Controller
public record LoginController(AccessSettings access, PageWords words) {
    private static final Set<String> NOTICES =
            Set.of("wrong", "too-soon", "not-listed", "unverified", "provider-failed", "logged-out", "expired");

    @GetMapping("/login")
    ModelAndView login(
            @RequestParam(defaultValue = "") String notice, @RequestParam(defaultValue = "") String seconds) {
        ModelAndView page = new ModelAndView("login")
                .addObject("hasPassword", access.password() != null)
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
