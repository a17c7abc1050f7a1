package pass.deposit.console.page;

import static java.util.Objects.requireNonNullElse;

import java.security.Principal;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import pass.deposit.model.WireValue;
import pass.deposit.model.content.Text;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.catalogue.CatalogueSnapshot;
import pass.deposit.operations.catalogue.SubmissionCatalogue;
import pass.deposit.operations.request.ActionRequest;
import pass.deposit.operations.request.BackgroundRequests;
import pass.deposit.operations.request.RequestOutcome;
import pass.deposit.operations.request.RequestProgress;
import pass.deposit.operations.state.Action;
import pass.deposit.settings.Urls;
import pass.deposit.workflow.status.ItemDoubt;

/** The forms that change something, and the page that shows the work on several Deposits. */
@Controller
public record ActionController(
        ConfirmController confirm, SubmissionCatalogue catalogue, BackgroundRequests requests, PageLinks links) {
    static final int LONGEST_NOTE = 1_000;
    private static final int LONGEST_ITEM = 500;
    /** Most actions end within this, and then their result is on the very next page. */
    private static final Duration SHORT_WAIT = Duration.ofMillis(1500);

    /** One step of a request, with its resource as the catalogue has it. */
    public record StepView(
            String id,
            @Nullable CaseView row,
            boolean hasBegun,
            @Nullable RequestOutcome result) {}

    @PostMapping("/act")
    ModelAndView act(@RequestParam MultiValueMap<String, String> form, Principal person) {
        Function<String, String> field =
                name -> requireNonNullElse(form.getFirst(name), "").strip();
        Action action = ConfirmController.action(field.apply("action"));
        List<ActionRequest.ShownResource> targets = targets(form.getOrDefault("target", List.of()), action);
        ActionRequest.ShownResource first = targets.get(0);
        if (action.asksFirst() && !field.apply("confirmed").equals("yes")) {
            return Redirects.to(links.confirmation(first.id().toString(), action));
        }
        String note = action.takesNote() ? field.apply("note").replaceAll("\\s+", " ") : "";
        String item = action.takesItem() ? field.apply("item") : "";
        Map<String, String> mistakes = mistakes(action, note, item);
        if (!mistakes.isEmpty()) {
            ModelAndView again = confirm.form(action, first.id(), Urls.withoutLogin(item), note)
                    .addAllObjects(mistakes);
            again.setStatus(HttpStatus.BAD_REQUEST);
            return again;
        }
        ActionRequest request = new ActionRequest(
                Text.brief(field.apply("form"), 100),
                CommonModel.nameOf(person),
                action,
                targets,
                Urls.http(item).orElse(null),
                note.isEmpty() ? null : note,
                // A yes holds only for the address about which the person was warned.
                field.apply("doubted").equals(item) ? doubtsIn(field.apply("despite")) : Set.of());
        RequestProgress progress = requests.submit(request)
                .orElseThrow(
                        () -> new PageException(
                                HttpStatus.TOO_MANY_REQUESTS,
                                "Too many requests are still being worked on, so this one was not begun. Try again when some have ended."));
        progress.await(SHORT_WAIT);
        return Redirects.to(
                targets.size() == 1
                        ? links.page(first.id().toString()) + "&work=" + progress.id()
                        : "/work?id=" + progress.id());
    }

    @GetMapping("/work")
    ModelAndView work(@RequestParam String id) {
        RequestProgress progress = requests.find(id)
                .orElseThrow(
                        () -> new PageException(
                                HttpStatus.NOT_FOUND,
                                "This result is no longer kept, or the service has been restarted since. Each Submission's own page tells what became of it."));
        List<StepView> steps;
        try (CatalogueSnapshot snapshot = catalogue.snapshot()) {
            steps = progress.steps().stream().map(step -> view(step, snapshot)).toList();
        }
        List<RequestOutcome> results =
                steps.stream().map(StepView::result).filter(Objects::nonNull).toList();
        return new ModelAndView("work")
                .addObject("action", progress.request().action())
                .addObject("who", progress.request().who())
                .addObject("steps", steps)
                .addObject("ended", results.size())
                .addObject(
                        "succeeded",
                        results.stream()
                                .filter(result -> result.ending() == RequestOutcome.Ending.DONE)
                                .count())
                .addObject("isLive", results.size() < steps.size());
    }

    private static StepView view(RequestProgress.TargetProgress step, CatalogueSnapshot snapshot) {
        String id = step.target().id().toString();
        return new StepView(
                id,
                snapshot.caseOf(id).orElse(null),
                step.begun().get(),
                step.result().orElse(null));
    }

    private static Set<ItemDoubt.Kind> doubtsIn(String names) {
        return Stream.of(names.split(" ", -1))
                .flatMap(name -> WireValue.parse(ItemDoubt.Kind.class, name).stream())
                .collect(Collectors.toSet());
    }

    private static Map<String, String> mistakes(Action action, String note, String item) {
        Map<String, String> mistakes = new HashMap<>();
        if (note.length() > LONGEST_NOTE) {
            mistakes.put(
                    "noteMistake",
                    "The note has " + note.length() + " characters. Shorten it to " + LONGEST_NOTE + ".");
        }
        if ((!item.isEmpty() || action == Action.LOCATED)
                && (item.length() > LONGEST_ITEM || Urls.http(item).isEmpty())) {
            mistakes.put(
                    "itemMistake",
                    "Give the whole address, beginning with https:// or http://, with no login in it and at most "
                            + LONGEST_ITEM + " characters.");
        }
        return mistakes;
    }

    private List<ActionRequest.ShownResource> targets(List<String> values, Action action) {
        if (values.isEmpty()) {
            throw new PageException(
                    HttpStatus.BAD_REQUEST, "Nothing was selected. Go back, and tick the deposits to retry.");
        }
        int most = action.mostTargets();
        if (values.size() > most) {
            throw new PageException(HttpStatus.BAD_REQUEST, "That can be done to at most " + most + " at a time.");
        }
        return values.stream().map(links::parseTarget).distinct().toList();
    }
}
