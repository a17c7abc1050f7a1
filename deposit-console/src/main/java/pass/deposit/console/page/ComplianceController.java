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
import pass.deposit.operations.catalogue.CatalogueFreshness;
import pass.deposit.operations.catalogue.CatalogueUpdater;
import pass.deposit.operations.catalogue.RepositoryStates;
import pass.deposit.operations.compliance.ComplianceFilter;
import pass.deposit.operations.compliance.ComplianceReport;
import pass.deposit.operations.compliance.ComplianceRow;
import pass.deposit.operations.compliance.ComplianceTotals;

/** The compliance report as a page, and the exports for a grants office. */
@Controller
public record ComplianceController(
        CatalogueCompliance compliance,
        CatalogueUpdater updater,
        RepositoryStates repositories,
        ComplianceDownloads downloads,
        PageWords words) {
    private static final int PAGE_SIZE = 25;

    @GetMapping("/compliance")
    ModelAndView page(@RequestParam Map<String, String> parameters) {
        ComplianceAddress address = ComplianceAddress.of(parameters);
        ModelAndView page = new ModelAndView("compliance")
                .addObject("freshness", updater.noteVisit())
                .addObject("address", address)
                .addObject("countLinks", address)
                .addObject("funderNames", compliance.catalogue().snapshot().funders());
        try {
            int wanted = pageNumber(parameters.getOrDefault("page", "1"));
            return withReport(page, compliance.report(filterOf(address)), address, wanted);
        } catch (PageException mistake) {
            // The form stays, so that it can be corrected.
            page.setStatus(mistake.status());
            return page.addObject("mistake", mistake.getMessage());
        }
    }

    private static ModelAndView withReport(
            ModelAndView page, ComplianceReport report, ComplianceAddress address, int wanted) {
        ComplianceTotals.Total total = report.totals().of(address.part("of"));
        long found = total.rowsOf(address.part("count"));
        int pages = (int) Math.max(1, (found + PAGE_SIZE - 1) / PAGE_SIZE);
        int number = Math.min(wanted, pages);
        long skipped = (number - 1L) * PAGE_SIZE;
        List<ComplianceRow> rows = report.rows(address.part("of"), address.part("count"))
                .skip(skipped)
                .limit(PAGE_SIZE)
                .toList();
        return page.addObject("report", report)
                .addObject(
                        "heading",
                        total.funder()
                                + address.count()
                                        .map(count -> " · " + count.label())
                                        .orElse(""))
                .addObject("papers", address.count().isEmpty() ? total.papers() : null)
                .addObject("rows", rows)
                .addObject("found", found)
                .addObject("skipped", skipped)
                .addObject("page", number)
                .addObject("pages", pages);
    }

    @GetMapping("/compliance.csv")
    void csv(@RequestParam Map<String, String> parameters, Principal person, HttpServletResponse response)
            throws IOException {
        ComplianceAddress address = ComplianceAddress.of(parameters);
        ComplianceFilter filter = filterOf(address);
        downloads.sendAfresh(address, filter, compliance.papersIn(filter), person, response);
    }

    /** The list of Deposits in the same form. Only the catalogue can search, so the file is as old as that is. */
    @GetMapping("/deposits-report.csv")
    void csvOfList(@RequestParam Map<String, String> parameters, Principal person, HttpServletResponse response)
            throws IOException {
        CatalogueFreshness freshness = updater.noteExport();
        Instant asOf = freshness.allAsOf();
        if (asOf == null || freshness.hasProblem()) {
            throw new PageException(
                    freshness.hasProblem() ? HttpStatus.SERVICE_UNAVAILABLE : HttpStatus.CONFLICT,
                    "No file was made, since the list is incomplete. Try again when the list no longer says so.");
        }
        CaseFilter filter = ListAddress.of(parameters)
                .filter(repositories.of(compliance.catalogue().snapshot(), updater.repositories()), words.zone());
        downloads.send(compliance.ofList(filter, asOf), person, response);
    }

    private ComplianceFilter filterOf(ComplianceAddress address) {
        try {
            return address.filter(words.zone());
        } catch (IllegalArgumentException e) {
            throw new PageException(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
        }
    }

    private static int pageNumber(String text) {
        if (!text.matches("[1-9]\\d{0,8}")) {
            throw ListAddress.mistake("page", text, "a number from 1 up");
        }
        return Integer.parseInt(text);
    }
}
