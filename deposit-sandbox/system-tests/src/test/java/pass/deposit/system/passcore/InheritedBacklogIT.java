package pass.deposit.system.passcore;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Successor;
import pass.deposit.sandbox.Web;

/** A site with five years of leftovers switches to this service, as the manual has it do. */
@Tag("full")
class InheritedBacklogIT {
    private static final int YEARS = 5;

    @AutoClose
    private final PassCoreSite site = new PassCoreSite();

    private final Successor successor = new Successor(site.client);
    private final URI shelf = site.folder("shelf");

    private URI dated(URI submission, int daysAgo) {
        String day = LocalDate.now(ZoneOffset.UTC).minusDays(daysAgo) + "T12:00:00.000Z";
        site.client.update(submission, Map.of("submittedDate", day));
        return submission;
    }

    private URI left(int daysAgo, URI repository, String status, Map<String, ?> more) {
        return successor.deposit(
                dated(successor.started(site.paper().draft(repository)), daysAgo), repository, status, more);
    }

    private Map<String, Long> attention() {
        return Web.JSON
                .readTree(site.run("report", "--format=json").out())
                .path("entries")
                .valueStream()
                .filter(entry -> entry.hasNonNull("attention"))
                .collect(Collectors.groupingBy(entry -> entry.path("attention").asString(), Collectors.counting()));
    }

    @Test
    void nothingOldIsSentUnaskedAndTheBacklogIsClosedInOneStep() {
        List<URI> oldSubmissions = new ArrayList<>();
        List<URI> oldRetries = new ArrayList<>();
        for (int year = 0; year < YEARS; year++) {
            int age = 92 + 365 * year;
            oldSubmissions.add(dated(site.submit(site.pmc), age));
            oldRetries.add(left(age, site.pmc, "retry", Map.of()));
            left(age, site.pmc, "submitted", Map.of("depositStatusRef", "nihms-id:7" + year));
            Stream.of("failed", "", "accepted", "rejected").forEach(status -> left(age, site.pmc, status, Map.of()));
        }
        URI elsewhere = left(400, shelf, "retry", Map.of());
        URI forBoth = dated(site.submit(site.pmc, shelf), 400);
        URI recent = dated(site.submit(site.pmc), 88);
        URI recentRetry = left(88, site.pmc, "retry", Map.of());
        // The old service has long since taken the messages about all this.
        site.pass.core.useSqs("fresh-" + site.name + "-", PassCorePass.VISIBILITY);
        site.env.putAll(site.pass.core.environment("fresh-" + site.name + "-"));

        assertThat(site.run("check").out())
                .contains(
                        "listen would send 1 Submissions and 1 Deposits, and leave 6 Submissions and 6 Deposits that are older than 90 days");
        site.hurry();
        Jvm service = site.listen();
        site.awaitDeposit(recent, site.pmc, "submitted");
        site.awaitField(recentRetry, "depositStatus", "submitted");
        Stream.concat(oldSubmissions.stream(), oldRetries.stream())
                .forEach(id -> service.awaitOutput(id + " is not sent unasked"));
        assertThat(site.run("retry").out()).contains("6 skipped");
        assertThat(site.ftp.folder().arrivals()).isEqualTo(2);
        assertThat(attention()).isEqualTo(Map.of("inherited", 3L * YEARS + 2, "unknown-outcome", 2L * YEARS));

        site.run("retry", PassCoreSite.uri(oldSubmissions.get(0)), PassCoreSite.uri(oldRetries.get(0)));
        site.client.update(oldSubmissions.get(1), Map.of("submitterName", "Any edit sends a message"));
        site.awaitDeposit(oldSubmissions.get(1), site.pmc, "submitted");
        assertThat(site.ftp.folder().arrivals()).isEqualTo(5);

        List<String> close =
                List.of("resolve", "--as=closed", "--repository=pmc", "--older-than=90d", "--note=Inherited");
        assertThat(site.run(Stream.concat(close.stream(), Stream.of("--dry-run"))
                                .toArray(String[]::new))
                        .out())
                .contains("resolve: 22 would-resolve")
                .doesNotContain(elsewhere + " ", forBoth + " ");
        assertThat(site.run(close.toArray(String[]::new)).out()).contains("resolve: 22 closed");
        assertThat(site.run(close.toArray(String[]::new)).out()).contains("resolve: nothing to do");

        site.awaitDeposit(site.submit(site.pmc), site.pmc, "submitted");
        assertThat(attention()).isEqualTo(Map.of("inherited", 2L));
        assertThat(site.ftp.folder().arrivals()).isEqualTo(6);
    }
}
