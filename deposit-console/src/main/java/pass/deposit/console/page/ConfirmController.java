package pass.deposit.console.page;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import pass.deposit.console.access.UnsentForm;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.content.Text;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.catalogue.SubmissionView;
import pass.deposit.operations.catalogue.SubmissionViews;
import pass.deposit.operations.request.ActionRequest;
import pass.deposit.operations.request.BackgroundRequests;
import pass.deposit.operations.request.RequestOutcome;
import pass.deposit.operations.request.RequestProgress;
import pass.deposit.operations.state.Action;
import pass.deposit.settings.Urls;

/** The page that explains an action and asks first. A form that came to nothing comes back here, with what was typed. */
@Controller
public record ConfirmController(SubmissionViews views, BackgroundRequests requests, PageLinks links) {

    @GetMapping("/confirm")
    ModelAndView confirm(
            @RequestParam String action,
            @RequestParam String id,
            @RequestParam(defaultValue = "") String item,
            @RequestParam(defaultValue = "") String work,
            HttpServletRequest request) {
        Action wanted = action(action);
        URI target = links.parse(id);
        Optional<RequestProgress.TargetProgress> earlier = requests.find(work)
                .map(progress -> progress.steps().get(0))
                .filter(step ->
                        step.target().id().equals(target) && step.request().action() == wanted);
        if (earlier.isPresent()) {
            return again(earlier.get());
        }
        ModelAndView page = form(wanted, target, Urls.withoutLogin(item), "");
        // It is taken only once the page could be made, so that it outlasts an outage of PASS.
        UnsentForm.take(request, action, id)
                .ifPresent(unsent -> page.addObject("item", unsent.item())
                        .addObject("note", unsent.note())
                        .addObject("wasUnsent", true));
        return page;
    }

    ModelAndView form(Action action, URI id, String item, String note) {
        SubmissionView view = views.readForPage(id).orElseThrow(() -> SubmissionController.gone(id.toString()));
        CaseView row = view.find(id.toString()).orElseThrow(() -> SubmissionController.gone(id.toString()));
        if (!action.asksFirst()) {
            return Redirects.to(links.page(row.id()));
        }
        return new ModelAndView("confirm")
                .addObject("action", action)
                .addObject("row", row)
                .addObject("applies", row.diagnosis().offers(action))
                .addObject("isCopyStalled", CaseCard.copyOf(row, view) == CopyStatus.STALLED && !row.needsAttention())
                .addObject("item", item)
                .addObject("note", note)
                .addObject("doubts", List.of())
                .addObject("longestNote", ActionController.LONGEST_NOTE);
    }

    private ModelAndView again(RequestProgress.TargetProgress step) {
        ActionRequest sent = step.request();
        ModelAndView page = form(
                sent.action(),
                step.target().id(),
                Objects.toString(sent.item(), ""),
                requireNonNullElse(sent.note(), ""));
        step.result()
                .filter(RequestOutcome::returnsToForm)
                .ifPresent(result -> page.addObject(
                                "itemMistake",
                                result.doubts().isEmpty() ? "Nothing was recorded. " + result.detail() : null)
                        .addObject("doubts", result.doubts())
                        .addObject(
                                "despite",
                                result.doubts().stream()
                                        .map(doubt -> doubt.kind().wire())
                                        .collect(joining(" "))));
        return page;
    }

    static Action action(String name) {
        return Stream.of(Action.values())
                .filter(action -> action.wire().equals(name))
                .findFirst()
                .orElseThrow(() -> new PageException(
                        HttpStatus.BAD_REQUEST, Text.quoted(name) + " is nothing that the console can do."));
    }
}
