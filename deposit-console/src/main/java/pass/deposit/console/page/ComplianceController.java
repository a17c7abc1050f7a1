package pass.deposit.console.page;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import pass.deposit.operations.catalogue.CaseFilter;
import pass.deposit.operations.catalogue.CatalogueCompliance;
import pass.deposit.operations.catalogue.CatalogueSnapshot;
import pass.deposit.operations.catalogue.CatalogueUpdater;
import pass.deposit.operations.catalogue.ListStatus;
import pass.deposit.operations.catalogue.RepositoryStates;
import pass.deposit.operations.catalogue.SubmissionCatalogue;
import pass.deposit.operations.compliance.ComplianceFilter;
import pass.deposit.operations.compliance.ComplianceReport;
import pass.deposit.operations.compliance.ComplianceRow;
import pass.deposit.operations.compliance.ComplianceTotals;

/** The compliance report as a page, and the exports for a grants office. */
@Controller
public record ComplianceController(
        SubmissionCatalogue catalogue,
        CatalogueCompliance compliance,
        CatalogueUpdater updater,
        RepositoryStates repositories,
        ComplianceDownloads downloads,
        PageWords words) {

    /** Each change has every paper counted again, so beyond this many Deposits the page no longer reloads itself. */
    private static final int MOST_LIVE = 5_000;

    @GetMapping("/compliance")
    ModelAndView page(@RequestParam Map<String, String> parameters) {
        ComplianceAddress address = ComplianceAddress.of(parameters);
        ModelAndView page = new ModelAndView("compliance")
                .addObject("freshness", updater.noteVisit())
                .addObject("address", address)
                .addObject("countLinks", address);
        try (CatalogueSnapshot snapshot = catalogue.snapshot()) {
            page.addObject("funderNames", snapshot.funders())
                    .addObject("isLive", snapshot.total(ListStatus.ACCEPTED) <= MOST_LIVE);
            return withReport(page, compliance.report(snapshot, filterOf(address)), address, parameters);
        } catch (PageException mistake) {
            // The form stays, so that it can be corrected.
            page.setStatus(mistake.status());
            return page.addObject("mistake", mistake.getMessage());
        }
    }

    private static ModelAndView withReport(
            ModelAndView page, ComplianceReport report, ComplianceAddress address, Map<String, String> parameters) {
        ComplianceTotals.Total total = report.totals().of(address.part("of"));
        Paging paging = Paging.of(parameters, (int) total.rowsOf(address.part("count")));
        List<ComplianceRow> rows = report.rows(address.part("of"), address.part("count"), paging.skipped())
                .limit(Paging.SIZE)
                .toList();
        return paging.addTo(page)
                .addObject("report", report)
                .addObject(
                        "heading",
                        total.funder()
                                + address.count()
                                        .map(count -> " · " + count.label())
                                        .orElse(""))
                .addObject("papers", address.count().isEmpty() ? total.papers() : null)
                .addObject("rows", rows);
    }

    @GetMapping("/compliance.csv")
    void csv(@RequestParam Map<String, String> parameters, Principal person, HttpServletResponse response)
            throws IOException {
        ComplianceAddress address = ComplianceAddress.of(parameters);
        ComplianceFilter filter = filterOf(address);
        downloads.sendAfresh(
                address,
                filter,
                () -> {
                    try (CatalogueSnapshot snapshot = catalogue.snapshot()) {
                        return compliance.papersIn(snapshot, filter);
                    }
                },
                person,
                response);
    }

    /** The list of Deposits in the same form. Only the catalogue can search, so the file is as old as that is. */
    @GetMapping("/deposits-report.csv")
    void csvOfList(@RequestParam Map<String, String> parameters, Principal person, HttpServletResponse response)
            throws IOException {
        Instant asOf = PageException.requireComplete(updater.noteExport());
        try (CatalogueSnapshot snapshot = catalogue.snapshot()) {
            CaseFilter filter =
                    ListAddress.of(parameters).filter(repositories.of(snapshot, updater.repositories()), words.zone());
            downloads.send(() -> compliance.ofList(snapshot, filter, asOf), person, response);
        }
    }

    private ComplianceFilter filterOf(ComplianceAddress address) {
        try {
            return address.filter(words.zone());
        } catch (IllegalArgumentException e) {
            throw new PageException(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
        }
    }
}
