package pass.deposit.console.page;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.security.Principal;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import pass.deposit.model.content.Text;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.catalogue.CatalogueFreshness;
import pass.deposit.operations.catalogue.CatalogueSnapshot;
import pass.deposit.operations.catalogue.CatalogueUpdater;
import pass.deposit.operations.catalogue.RepositoryStates;
import pass.deposit.operations.catalogue.SubmissionCatalogue;
import pass.deposit.operations.report.CsvReport;
import pass.deposit.operations.report.DepositChart;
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
    private static final int PAGE_SIZE = 25;

    @GetMapping("/deposits")
    ModelAndView list(@RequestParam Map<String, String> parameters) {
        ListAddress address = ListAddress.of(parameters);
        // An id from the log or a report leads to its page, even while the search is away.
        Optional<URI> id = links.parseWhole(address.part("q"));
        if (id.isPresent()) {
            return Redirects.to(links.page(id.get().toString()));
        }
        CatalogueFreshness freshness = updater.noteVisit();
        CatalogueSnapshot snapshot = catalogue.snapshot();
        List<CaseView> found = snapshot.find(address.filter(words.zone()));
        int pages = Math.max(1, (found.size() + PAGE_SIZE - 1) / PAGE_SIZE);
        int page = Math.min(pageNumber(parameters.getOrDefault("page", "1")), pages);
        int skipped = (page - 1) * PAGE_SIZE;
        List<CaseView> rows = List.copyOf(found.subList(skipped, Math.min(skipped + PAGE_SIZE, found.size())));
        Stream<String> names =
                repositories.of(snapshot, updater.repositories()).stream().map(RepositoryStates.RepositoryState::name);
        return new ModelAndView("list")
                .addObject("freshness", freshness)
                .addObject("address", address)
                .addObject(
                        "repositoryNames",
                        Stream.concat(names, Stream.of(address.part("repository")))
                                .filter(name -> !name.isEmpty())
                                .distinct()
                                .toList())
                .addObject("statuses", DepositChart.STACKING)
                .addObject("rows", rows)
                .addObject("hasRetriable", rows.stream().anyMatch(CaseView::isRetriable))
                .addObject(
                        "retriable",
                        found.stream()
                                .filter(CaseView::needsAttention)
                                .filter(CaseView::isRetriable)
                                .count())
                .addObject("found", found.size())
                .addObject("skipped", skipped)
                .addObject("page", page)
                .addObject("pages", pages);
    }

    /** All of the list that can be retried safely, ticked, for a last look. */
    @GetMapping("/retry")
    ModelAndView retryAll(@RequestParam Map<String, String> parameters) {
        ListAddress address = ListAddress.of(parameters);
        List<CaseView> retriable = catalogue.snapshot().find(address.filter(words.zone())).stream()
                .filter(CaseView::isRetriable)
                .toList();
        return new ModelAndView("retry")
                .addObject("address", address)
                .addObject("retriable", retriable.size())
                .addObject(
                        "rows",
                        retriable.stream().limit(Action.RETRY.mostTargets()).toList());
    }

    @GetMapping("/deposits.csv")
    void csv(@RequestParam Map<String, String> parameters, Principal person, HttpServletResponse response)
            throws IOException {
        ListAddress address = ListAddress.of(parameters);
        // A file cannot say that it lacks rows.
        if (updater.noteVisit().asOf() == null) {
            throw new PageException(
                    HttpStatus.CONFLICT,
                    "The list has not been read from PASS in full yet, so the file would be incomplete. Try again when the list no longer says so.");
        }
        List<CaseView> rows = catalogue.snapshot().find(address.filter(words.zone()));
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
        // Without the mark, Excel reads a CSV file in a legacy code page.
        Writer out = response.getWriter().append('\uFEFF');
        CsvReport csv = new CsvReport(out, now, List.of("doi", "awards", "externalIds"));
        for (CaseView row : rows) {
            csv.add(
                    row.entry(),
                    List.of(
                            requireNonNullElse(row.heading().doi(), ""),
                            String.join(", ", row.heading().awards()),
                            String.join(", ", row.externalIds())));
        }
    }

    private static int pageNumber(String text) {
        if (!text.matches("[1-9]\\d{0,8}")) {
            throw ListAddress.mistake("page", text, "a number from 1 up");
        }
        return Integer.parseInt(text);
    }
}
