package pass.deposit.console.page;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import pass.deposit.model.content.Text;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.catalogue.SubmissionView;
import pass.deposit.operations.catalogue.SubmissionViews;
import pass.deposit.operations.request.BackgroundRequests;
import pass.deposit.operations.request.RequestOutcome;
import pass.deposit.operations.request.RequestProgress;
import pass.deposit.operations.state.CaseState;
import pass.deposit.settings.Urls;

/** A Submission's own page. It is always read afresh, and needs no search. */
@Controller
public record SubmissionController(SubmissionViews views, BackgroundRequests requests, PageLinks links) {

    /** A Deposit or the Submission, with the request that is under way for it. */
    public record Card(CaseView row, RequestProgress.@Nullable TargetProgress underWay) {
        public boolean isBusy() {
            return underWay != null || row.diagnosis().isBeingSent();
        }
    }

    @GetMapping("/submission")
    ModelAndView submission(@RequestParam String id, @RequestParam(defaultValue = "") String work) {
        // Read before the view, so that a result is never shown beside the state from before it.
        Optional<RequestProgress.TargetProgress> step =
                requests.find(work).map(progress -> progress.steps().get(0));
        Optional<RequestOutcome> result = step.flatMap(RequestProgress.TargetProgress::result);
        SubmissionView view = views.readForPage(links.parse(id)).orElseThrow(() -> gone(id));
        List<Card> cards = view.cases().stream()
                .filter(row -> row.state() != CaseState.SUBMISSION_IN_ORDER)
                .map(row ->
                        new Card(row, requests.underWay(URI.create(row.id())).orElse(null)))
                .toList();
        boolean isOwnStep = step.filter(
                        own -> view.find(own.target().id().toString()).isPresent())
                .isPresent();
        return new ModelAndView("submission")
                .addObject("submission", view)
                .addObject("cards", cards)
                .addObject("timeline", view.timeline())
                .addObject("action", isOwnStep ? step.get().request().action() : null)
                .addObject("result", isOwnStep ? result.orElse(null) : null)
                .addObject(
                        "isLive",
                        (isOwnStep && result.isEmpty()) || cards.stream().anyMatch(Card::isBusy));
    }

    static PageException gone(String id) {
        return new PageException(
                HttpStatus.NOT_FOUND,
                "PASS has nothing with the id " + Text.quoted(Urls.withoutLogin(id)) + ". It may have been deleted.");
    }
}
