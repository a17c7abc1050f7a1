package pass.deposit.console.page;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.security.Principal;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import pass.deposit.model.content.Text;
import pass.deposit.operations.catalogue.CaseFilter;
import pass.deposit.operations.catalogue.CaseList;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.catalogue.CatalogueCsv;
import pass.deposit.operations.catalogue.CatalogueFreshness;
import pass.deposit.operations.catalogue.CatalogueSnapshot;
import pass.deposit.operations.catalogue.CatalogueUpdater;
import pass.deposit.operations.catalogue.ListStatus;
import pass.deposit.operations.catalogue.RepositoryStates;
import pass.deposit.operations.catalogue.RepositoryStates.RepositoryState;
import pass.deposit.operations.catalogue.SubmissionCatalogue;
import pass.deposit.operations.state.Action;

/** The list of Deposits, as pages, as CSV, and as a choice of what to retry. */
@Controller
public record ListController(
        SubmissionCatalogue catalogue,
        CatalogueUpdater updater,
        RepositoryStates repositories,
        PageWords words,
        PageLinks links,
        Clock clock) {
    private static final Logger LOG = LoggerFactory.getLogger(ListController.class);

    @GetMapping("/deposits")
    ModelAndView list(@RequestParam Map<String, String> parameters) {
        ListAddress address = ListAddress.of(parameters);
        // An id from the log or a report leads to its page, even while the search is away.
        Optional<URI> id = links.parseWhole(address.part("q"));
        if (id.isPresent()) {
            return Redirects.to(links.page(id.get().toString()));
        }
        CatalogueFreshness freshness = updater.noteVisit();
        try (CatalogueSnapshot snapshot = catalogue.snapshot()) {
            return list(snapshot, address, parameters).addObject("freshness", freshness);
        }
    }

    private ModelAndView list(CatalogueSnapshot snapshot, ListAddress address, Map<String, String> parameters) {
        List<RepositoryState> known = repositories.of(snapshot, updater.repositories());
        ModelAndView page = new ModelAndView("list")
                .addObject("address", address)
                .addObject(
                        "repositoryNames",
                        Stream.concat(known.stream().map(RepositoryState::name), Stream.of(address.part("repository")))
                                .filter(name -> !name.isEmpty())
                                .distinct()
                                .toList())
                .addObject("funders", snapshot.funders())
                .addObject("statuses", ListStatus.values());
        try {
            CaseFilter filter = address.filter(known, words.zone());
            CaseList found = snapshot.find(filter);
            CaseList undecided = snapshot.undecided(filter, found);
            Paging paging = Paging.of(parameters, found.size());
            List<CaseView> rows = found.part(paging.skipped(), Paging.SIZE);
            return withRows(page, paging, rows, found.retriable().size())
                    .addObject("exported", address.forExportOf(found))
                    .addObject("undecided", undecided.part(0, Paging.SIZE))
                    .addObject("undecidedInAll", undecided.size());
        } catch (PageException mistake) { // The form stays, so that it can be corrected.
            page.setStatus(mistake.status());
            return withRows(page, Paging.of(Map.of(), 0), List.of(), 0).addObject("mistake", mistake.getMessage());
        }
    }

    private static ModelAndView withRows(ModelAndView list, Paging paging, List<CaseView> rows, int retriable) {
        return paging.addTo(list)
                .addObject("rows", rows)
                .addObject("hasRetriable", rows.stream().anyMatch(CaseView::isRetriable))
                .addObject("retriable", retriable);
    }

    /** All of the list that can be retried safely, ticked, for a last look. */
    @GetMapping("/retry")
    ModelAndView retryAll(@RequestParam Map<String, String> parameters) {
        ListAddress address = ListAddress.of(parameters);
        try (CatalogueSnapshot snapshot = catalogue.snapshot()) {
            CaseList retriable = snapshot.find(filterOf(address, snapshot)).retriable();
            return new ModelAndView("retry")
                    .addObject("address", address)
                    .addObject("retriable", retriable.size())
                    .addObject("rows", retriable.part(0, Action.RETRY.mostTargets()));
        }
    }

    /** For programs: the report's columns, with PASS's own words and times in UTC. */
    @GetMapping("/deposits.csv")
    void csv(@RequestParam Map<String, String> parameters, Principal person, HttpServletResponse response)
            throws IOException {
        ListAddress address = ListAddress.of(parameters);
        Instant asOf = PageException.requireComplete(updater.noteExport()).truncatedTo(ChronoUnit.SECONDS);
        try (CatalogueSnapshot snapshot = catalogue.snapshot()) {
            CaseFilter filter = filterOf(address, snapshot);
            CaseList rows = snapshot.find(filter);
            LOG.info(
                    "Console: {} downloaded {} rows as {}",
                    Text.quoted(CommonModel.nameOf(person)),
                    rows.size(),
                    address.at("deposits.csv"));
            Instant now = clock.instant();
            response.setContentType("text/csv;charset=UTF-8");
            response.setHeader(
                    HttpHeaders.CONTENT_DISPOSITION,
                    ContentDisposition.attachment()
                            .filename("deposits-" + LocalDate.ofInstant(now, words.zone()) + ".csv")
                            .build()
                            .toString());
            response.setDateHeader(HttpHeaders.LAST_MODIFIED, asOf.toEpochMilli());
            // Without the mark, Excel reads a CSV file in a legacy code page.
            CatalogueCsv.write(
                    rows,
                    snapshot.undecided(filter, rows),
                    asOf,
                    now,
                    response.getWriter().append('\uFEFF'));
        }
    }

    private CaseFilter filterOf(ListAddress address, CatalogueSnapshot snapshot) {
        return address.filter(repositories.of(snapshot, updater.repositories()), words.zone());
    }
}
