package pass.deposit.console.page;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.Principal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import pass.deposit.console.ConsoleSettings;
import pass.deposit.model.content.Text;
import pass.deposit.operations.compliance.ComplianceCsv;
import pass.deposit.operations.compliance.ComplianceFilter;
import pass.deposit.operations.compliance.ComplianceReader;
import pass.deposit.operations.compliance.ComplianceReport;
import pass.deposit.operations.report.DiskBackedValues;
import pass.deposit.operations.report.ExportFolder;
import pass.deposit.operations.report.WholeExport;
import pass.deposit.operations.select.ParallelWork;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.store.SearchUnavailableException;

/**
 * Sends the CSV for a grants office. It is written to its end before the response
 * begins, so a failure is an error page. Its length is given, so a browser notices a download that breaks off.
 */
public final class ComplianceDownloads {
    private static final Logger LOG = LoggerFactory.getLogger(ComplianceDownloads.class);
    /** The deliveries need PASS and the heap too. */
    private static final int AT_ONCE = 1;

    private static final ParallelWork READERS = new ParallelWork(2, (done, all) -> {});

    private final ComplianceReader reader;
    private final ExportFolder folder;
    private final ConsoleSettings settings;
    private final Semaphore places = new Semaphore(AT_ONCE);

    public ComplianceDownloads(ComplianceReader reader, ExportFolder folder, ConsoleSettings settings) {
        this.reader = reader;
        this.folder = folder;
        this.settings = settings;
    }

    /** The rows that the compliance page lists at this address, read afresh from PASS. */
    void sendAfresh(
            ComplianceAddress address,
            ComplianceFilter filter,
            Supplier<List<String>> listed,
            Principal person,
            HttpServletResponse response)
            throws IOException {
        export(
                values -> reader.read(
                        filter, listed.get(), new ComplianceReader.Reading(settings.overdue(), READERS, values)),
                address,
                person,
                response);
    }

    /** A report that needs no more reading. */
    void send(Supplier<ComplianceReport> report, Principal person, HttpServletResponse response) throws IOException {
        export(values -> report.get(), ComplianceAddress.of(Map.of()), person, response);
    }

    private void export(
            Function<DiskBackedValues, ComplianceReport> read,
            ComplianceAddress address,
            Principal person,
            HttpServletResponse response)
            throws IOException {
        if (!places.tryAcquire()) {
            throw new PageException(
                    HttpStatus.TOO_MANY_REQUESTS, "Another export is being made. Try again when it is done.");
        }
        try (DiskBackedValues values = new DiskBackedValues(folder.path())) {
            ComplianceReport report = read.apply(values);
            try (WholeExport export = WholeExport.of(
                    folder.path(),
                    out -> ComplianceCsv.write(report, address.part("of"), address.part("count"), out))) {
                LOG.info(
                        "Console: {} downloaded a compliance report of {} bytes. {}",
                        Text.quoted(CommonModel.nameOf(person)),
                        export.size(),
                        report.filter().inWords());
                respond(export, report, response);
            }
        } catch (SearchUnavailableException e) {
            throw new PageException(HttpStatus.SERVICE_UNAVAILABLE, "No file was made. " + e.getMessage());
        } catch (ConfigurationException e) {
            throw new PageException(HttpStatus.INSUFFICIENT_STORAGE, "No file was made. Tell IT: " + e.getMessage());
        } finally {
            places.release();
        }
    }

    private static void respond(WholeExport export, ComplianceReport report, HttpServletResponse response)
            throws IOException {
        LocalDate day =
                LocalDate.ofInstant(report.asOf(), report.filter().days().zone());
        response.setDateHeader(HttpHeaders.LAST_MODIFIED, report.asOf().toEpochMilli());
        response.setContentType("text/csv;charset=UTF-8");
        response.setContentLengthLong(export.size());
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment()
                        .filename("compliance-" + day + ".csv")
                        .build()
                        .toString());
        export.copyTo(response.getOutputStream());
    }
}
