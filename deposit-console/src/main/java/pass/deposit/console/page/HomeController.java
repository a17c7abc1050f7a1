package pass.deposit.console.page;

import java.util.List;
import java.util.stream.Stream;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.servlet.ModelAndView;
import pass.deposit.operations.catalogue.CaseList;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.catalogue.CatalogueFreshness;
import pass.deposit.operations.catalogue.CatalogueSnapshot;
import pass.deposit.operations.catalogue.CatalogueUpdater;
import pass.deposit.operations.catalogue.ListStatus;
import pass.deposit.operations.catalogue.RepositoryStates;
import pass.deposit.operations.catalogue.SubmissionCatalogue;

/** The home page: does anything need me? */
@Controller
public record HomeController(SubmissionCatalogue catalogue, CatalogueUpdater updater, RepositoryStates repositories) {
    private static final int MOST_SHOWN = 10;

    @GetMapping("/")
    ModelAndView home() {
        CatalogueFreshness freshness = updater.noteVisit();
        try (CatalogueSnapshot snapshot = catalogue.snapshot()) {
            CaseList needing = snapshot.needingAttention();
            List<CaseView> rows = needing.part(0, MOST_SHOWN);
            return new ModelAndView("home")
                    .addObject("freshness", freshness)
                    .addObject("snapshot", snapshot)
                    .addObject("needing", needing.size())
                    .addObject("rows", rows)
                    .addObject("hasRetriable", rows.stream().anyMatch(CaseView::isRetriable))
                    .addObject("openEmbargoes", snapshot.openEmbargoes().part(0, MOST_SHOWN))
                    .addObject("repositories", repositories.of(snapshot, updater.repositories()))
                    .addObject("isWatched", true)
                    .addObject(
                            "statuses",
                            Stream.of(ListStatus.values())
                                    .filter(status -> status != ListStatus.CLOSED || snapshot.total(status) > 0)
                                    .toList());
        }
    }
}
