package pass.deposit.console.page;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.ModelAndView;
import pass.deposit.console.access.RefusedRequests;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;

/** Every error page. It shows only messages that are known to hold no secret, and to a stranger only the login page. */
@Controller
@ControllerAdvice
public record ErrorController(CommonModel common, LoginController login, PageWords words) {

    @RequestMapping("/error")
    ModelAndView error(HttpServletRequest request) {
        HttpStatus status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
                ? requireNonNullElse(HttpStatus.resolve(code), HttpStatus.INTERNAL_SERVER_ERROR)
                : HttpStatus.NOT_FOUND;
        if (request.getUserPrincipal() == null) {
            ModelAndView page = login.login(status == HttpStatus.FORBIDDEN ? "expired" : "", "", request);
            page.setStatus(status);
            return page;
        }
        if (RefusedRequests.wasBeyondRole(request)) {
            return page(status, words.text("error.viewer.advice"), request)
                    .addObject("headline", words.text("error.viewer.headline"));
        }
        return page(status, words.text("error." + kind(status) + ".advice"), request);
    }

    @ExceptionHandler
    ModelAndView refused(PageException refusal, HttpServletRequest request) {
        return page(refusal.status(), String.valueOf(refusal.getMessage()), request);
    }

    @ExceptionHandler
    ModelAndView unreadable(UnreadableResourceException failure, HttpServletRequest request) {
        return page(HttpStatus.UNPROCESSABLE_CONTENT, words.text("error.unreadable.advice"), request)
                .addObject("detail", failure.getMessage());
    }

    @ExceptionHandler
    ModelAndView storeIsAway(StoreUnavailableException failure, HttpServletRequest request) {
        return page(HttpStatus.SERVICE_UNAVAILABLE, words.text("error.away.advice"), request)
                .addObject("detail", failure.getMessage());
    }

    private ModelAndView page(HttpStatus status, String advice, HttpServletRequest request) {
        return common.fill(new ModelAndView("error", status), request)
                .addObject("headline", words.text("error." + kind(status) + ".headline"))
                .addObject("advice", advice);
    }

    private static String kind(HttpStatus status) {
        return switch (status) {
            case NOT_FOUND -> "missing";
            case FORBIDDEN -> "expired";
            case SERVICE_UNAVAILABLE -> "away";
            default -> status.is4xxClientError() ? "refused" : "unexpected";
        };
    }
}
