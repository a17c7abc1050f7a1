package pass.deposit.console.page;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.security.Principal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import pass.deposit.console.access.Role;
import pass.deposit.model.content.Text;

/** Gives every template what the frame and the forms need. */
public record CommonModel(PageWords words, PageLinks links) implements WebMvcConfigurer, HandlerInterceptor {
    private static final int NAME_LENGTH = 100;

    /** The name under which a person appears in the history and the log. */
    static String nameOf(Principal person) {
        return Text.brief(person.getName(), NAME_LENGTH);
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this);
    }

    @Override
    public void postHandle(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable ModelAndView page) {
        if (page != null && page.isReference()) {
            fill(page, request);
        }
    }

    ModelAndView fill(ModelAndView page, HttpServletRequest request) {
        Principal person = request.getUserPrincipal();
        return page.addObject("words", words)
                .addObject("links", links)
                .addObject("user", person == null ? null : nameOf(person))
                .addObject("mayAct", request.isUserInRole(Role.MANAGER.name()))
                .addObject("formId", UUID.randomUUID().toString());
    }
}
