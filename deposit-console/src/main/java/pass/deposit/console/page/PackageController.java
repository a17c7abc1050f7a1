package pass.deposit.console.page;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.security.Principal;
import java.util.concurrent.Semaphore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.model.content.Text;
import pass.deposit.operations.action.PackageAction;
import pass.deposit.operations.action.PackageResult;
import pass.deposit.workflow.spool.PackageBuilder;

/** Builds a package and hands it to the browser. It is a POST, so that no link on another site can set it off. */
@Controller
public final class PackageController {
    private static final Logger LOG = LoggerFactory.getLogger(PackageController.class);
    /** The spool and the heap are shared with the deposits. */
    private static final int MOST_AT_ONCE = 2;

    private final PackageAction packages;
    private final PageLinks links;
    private final Semaphore turns = new Semaphore(MOST_AT_ONCE);

    public PackageController(PackageAction packages, PageLinks links) {
        this.packages = packages;
        this.links = links;
    }

    @PostMapping("/package")
    void download(
            @RequestParam String submission,
            @RequestParam String repository,
            Principal person,
            HttpServletResponse response)
            throws IOException {
        URI id = links.parse(submission);
        URI recipient = links.parse(repository);
        if (!turns.tryAcquire()) {
            throw new PageException(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "Other packages are being downloaded now. Try again when they are done.");
        }
        try {
            PackageResult result = packages.buildIfSubmitted(id, recipient);
            if (!(result instanceof PackageResult.Packaged packaged)) {
                throw refusal(result);
            }
            try (PackageBuilder.Built built = packaged.file()) {
                LOG.info(
                        "Console: {} downloaded the package of {} for {} ({} bytes)",
                        Text.quoted(CommonModel.nameOf(person)),
                        id,
                        Text.quoted(packaged.repository().label()),
                        built.spooled().size());
                send(built.spooled(), response);
            }
        } finally {
            turns.release();
        }
    }

    private static void send(SpooledPackage file, HttpServletResponse response) throws IOException {
        response.setContentType(MediaType.APPLICATION_OCTET_STREAM_VALUE);
        response.setContentLengthLong(file.size());
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment()
                        .filename(file.plainName())
                        .build()
                        .toString());
        Files.copy(file.file(), response.getOutputStream());
    }

    private static PageException refusal(PackageResult result) {
        if (result instanceof PackageResult.Unbuildable failed) {
            return new PageException(
                    HttpStatus.UNPROCESSABLE_CONTENT,
                    "No package can be made for " + failed.repository().label() + ": "
                            + failed.cause().getMessage());
        }
        return result instanceof PackageResult.NotSubmitted
                ? new PageException(
                        HttpStatus.CONFLICT,
                        "The researcher has not submitted this manuscript, so its files are not handed out.")
                : new PageException(
                        HttpStatus.NOT_FOUND,
                        "This Submission does not go to that repository, so it has no package for it.");
    }
}
