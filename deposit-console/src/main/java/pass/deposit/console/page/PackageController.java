package pass.deposit.console.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.security.Principal;
import java.util.concurrent.Semaphore;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
import pass.deposit.model.Deposit;
import pass.deposit.model.Repository;
import pass.deposit.model.content.Text;
import pass.deposit.operations.action.HandDeposits;
import pass.deposit.operations.action.PackageAction;
import pass.deposit.operations.action.PackageResult;
import pass.deposit.workflow.spool.PackageBuilder;
import pass.deposit.workflow.state.Requester;

/** Builds a package and hands it to the browser. It is a POST, so that no link on another site can set it off. */
@Controller
public final class PackageController {
    private static final Logger LOG = LoggerFactory.getLogger(PackageController.class);
    /** The spool and the heap are shared with the deposits. */
    private static final int MOST_AT_ONCE = 2;

    private static final int NAME_WORDS = 8;

    private final PackageAction packages;
    private final HandDeposits byHand;
    private final PageLinks links;
    private final Semaphore turns = new Semaphore(MOST_AT_ONCE);

    public PackageController(PackageAction packages, HandDeposits byHand, PageLinks links) {
        this.packages = packages;
        this.byHand = byHand;
        this.links = links;
    }

    @PostMapping("/package")
    void download(
            @RequestParam String submission,
            @RequestParam String repository,
            @RequestParam(defaultValue = "") String undelivered,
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
                // Whoever was shown that it had not arrived must not upload what a retry has delivered since.
                Requester requester = new Requester(
                        CommonModel.nameOf(person),
                        now -> undelivered.isEmpty() || !(now instanceof Deposit deposit && deposit.wasDelivered()));
                if (byHand.noteDownload(id, recipient, built.spooled().name(), requester)
                        .isPresent()) {
                    throw new PageException(
                            HttpStatus.CONFLICT,
                            "It is being sent now, or has been delivered since your page was shown, so it needs no deposit by hand. Go back, and load the page again.");
                }
                LOG.info(
                        "Console: {} downloaded the package of {} for {} ({} bytes)",
                        Text.quoted(CommonModel.nameOf(person)),
                        id,
                        Text.quoted(packaged.repository().label()),
                        built.spooled().size());
                send(built.spooled(), fileName(built.spooled(), packaged.repository()), response);
            }
        } finally {
            turns.release();
        }
    }

    /** A name that a format prescribes is kept, as NIHMS's must be. Any other is only an id, and tells a person nothing. */
    private static String fileName(SpooledPackage file, Repository repository) {
        String title = file.article().title();
        if (title == null || file.name().matches("[\\w.-]+")) {
            return file.plainName();
        }
        String words =
                Stream.concat(wordsOf(title), wordsOf(repository.label())).collect(joining("-"));
        return words + file.options().archive().extension();
    }

    private static Stream<String> wordsOf(String text) {
        return Pattern.compile("[\\p{L}\\p{M}\\p{N}]{1,20}")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .limit(NAME_WORDS);
    }

    private static void send(SpooledPackage file, String name, HttpServletResponse response) throws IOException {
        response.setContentType(MediaType.APPLICATION_OCTET_STREAM_VALUE);
        response.setContentLengthLong(file.size());
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment().filename(name, UTF_8).build().toString());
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
