package pass.deposit.console.page;

import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import pass.deposit.model.Repository;
import pass.deposit.model.content.Text;
import pass.deposit.operations.action.PackageAction;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.catalogue.SubmissionView;
import pass.deposit.operations.catalogue.SubmissionViews;
import pass.deposit.operations.request.BackgroundRequests;
import pass.deposit.operations.request.RequestOutcome;
import pass.deposit.operations.request.RequestProgress;
import pass.deposit.operations.state.CaseState;
import pass.deposit.operations.words.PageText;
import pass.deposit.settings.Urls;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.workflow.state.RepositoryNames;

/** A Submission's own page. It is always read afresh, and needs no search. */
@Controller
public record SubmissionController(
        SubmissionViews views,
        BackgroundRequests requests,
        PackageAction packages,
        RepositoryNames names,
        PageLinks links) {

    /** A repository to which the Submission has no Deposit, with the specification of its package if that is offered. */
    public record Undeposited(
            Repository repository, @Nullable String format) {}

    @GetMapping("/submission")
    ModelAndView submission(@RequestParam String id, @RequestParam(defaultValue = "") String work) {
        // Read before the view, so that a result is never shown beside the state from before it.
        RequestProgress.TargetProgress step =
                requests.find(work).map(progress -> progress.steps().get(0)).orElse(null);
        RequestOutcome result = step == null ? null : step.result().orElse(null);
        if (step != null && result != null && result.returnsToForm()) {
            return Redirects.to(formOf(step, work));
        }
        SubmissionView view;
        try {
            view = views.readForPage(links.parse(id)).orElseThrow(() -> gone(id));
        } catch (StoreUnavailableException e) {
            if (step == null) {
                throw e;
            }
            return withResult(new ModelAndView("away", HttpStatus.SERVICE_UNAVAILABLE), step, result, work)
                    .addObject("why", e.getMessage());
        }
        List<CaseCard> cards = view.cases().stream()
                .filter(row -> row.state() != CaseState.SUBMISSION_IN_ORDER)
                .map(row -> card(row, view))
                .toList();
        ModelAndView page = new ModelAndView("submission")
                .addObject("submission", view)
                .addObject("cards", cards)
                .addObject("undeposited", undeposited(view))
                .addObject(
                        "timeline",
                        view.timeline().stream()
                                .filter(event -> !PageText.isImplied(event.entry()))
                                .toList());
        CaseView target =
                step == null ? null : view.find(step.target().id().toString()).orElse(null);
        boolean showsStep = step != null && target != null && (result == null || step.stillFits(result, target));
        page.addObject("isLive", (showsStep && result == null) || cards.stream().anyMatch(CaseCard::isBusy));
        return step != null && showsStep ? withResult(page, step, result, work).addObject("target", target) : page;
    }

    private ModelAndView withResult(
            ModelAndView page, RequestProgress.TargetProgress step, @Nullable RequestOutcome result, String work) {
        boolean mayBeLost = result != null && step.request().action().takesNote() && result.mayBeUnrecorded();
        return page.addObject("action", step.request().action())
                .addObject("sent", step.request())
                .addObject("result", result)
                .addObject("formAgain", mayBeLost ? formOf(step, work) : null);
    }

    private String formOf(RequestProgress.TargetProgress step, String work) {
        return links.confirmation(step.target().id().toString(), step.request().action()) + "&work=" + work;
    }

    private CaseCard card(CaseView row, SubmissionView view) {
        boolean offersPackage = view.details() != null && row.diagnosis().offersPackage();
        return new CaseCard(
                row,
                requests.underWay(URI.create(row.id())).orElse(null),
                CaseCard.copyOf(row, view),
                offersPackage
                        ? names.repository(row.repository())
                                .flatMap(packages::formatFor)
                                .orElse(null)
                        : null);
    }

    /** With no Deposit there is nothing to hold back, so a package is offered only while nothing is sent unasked. */
    private List<Undeposited> undeposited(SubmissionView view) {
        CaseView own = view.submission();
        boolean isAtRest = own != null
                && (own.state() == CaseState.SUBMISSION_TOO_OLD || own.state() == CaseState.SUBMISSION_CLOSED);
        return Stream.ofNullable(view.details())
                .flatMap(details -> details.undeposited().stream())
                .map(repository -> new Undeposited(
                        repository, isAtRest ? packages.formatFor(repository).orElse(null) : null))
                .toList();
    }

    static PageException gone(String id) {
        return new PageException(
                HttpStatus.NOT_FOUND,
                "PASS has nothing with the id " + Text.quoted(Urls.withoutLogin(id)) + ". It may have been deleted.");
    }
}
