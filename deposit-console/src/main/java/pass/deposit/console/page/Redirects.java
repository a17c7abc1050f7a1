package pass.deposit.console.page;

import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.view.RedirectView;

/** Sends the browser to another page of the console. */
final class Redirects {
    private Redirects() {}

    /** The address gets nothing of the model. */
    static ModelAndView to(String address) {
        RedirectView view = new RedirectView(address, true, false, false);
        return new ModelAndView(view);
    }
}
