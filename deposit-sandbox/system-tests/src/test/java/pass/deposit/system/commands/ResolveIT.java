package pass.deposit.system.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.PassClient;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;
import tools.jackson.databind.JsonNode;

/** The {@code resolve} mode, and the commands that {@code report} names. */
@Tag("full")
class ResolveIT {
    @AutoClose
    private final FedoraSite site = new FedoraSite();

    private final PassClient pass = site.pass;

    private URI unknown(URI repository) {
        return site.legacyDeposit(site.legacySubmission(repository), repository, Map.of());
    }

    private Site.Run resolve(URI id, String as, String... more) {
        return site.run(Stream.concat(Stream.of("resolve", "--uri=" + id, "--as=" + as), Stream.of(more))
                .toArray(String[]::new));
    }

    @Test
    void eachWordMovesTheDepositItsCopyAndItsSubmissionAndNothingIsSent() {
        site.env.put("PASS_DEPOSIT_OPERATOR", "R. Manager");
        URI id = unknown(site.pmc);
        assertThat(resolve(id, "delivered", "--dry-run").out()).startsWith("would-resolve");
        assertThat(site.writes()).isZero();

        assertThat(resolve(id, "delivered", "--note=Seen in NIHMS").exit()).isZero();
        Resource delivered = pass.read(id);
        assertThat(delivered.get("depositStatus")).isEqualTo("submitted");
        assertThat(delivered.reason()).isEqualTo("as delivered, by R. Manager: Seen in NIHMS");
        assertThat(site.copyOf(delivered).get("copyStatus")).isEqualTo("in-progress");
        assertThat(resolve(id, "not-delivered").out()).contains("refused", "known to have been delivered");

        resolve(id, "accepted", "--item=https://pmc.example/articles/PMC1");
        assertThat(site.copyOf(delivered).fields())
                .containsEntry("copyStatus", List.of("complete"))
                .containsEntry("accessUrl", List.of("https://pmc.example/articles/PMC1"));
        assertThat(pass.read(delivered.link("submission")).get("aggregatedDepositStatus"))
                .isEqualTo("accepted");
        assertThat(resolve(id, "rejected"))
                .matches(run -> run.exit() == 1 && run.out().contains("final"));

        URI rejected = unknown(site.pmc);
        resolve(rejected, "REJECTED");
        assertThat(site.copyOf(pass.read(rejected)).get("copyStatus")).isEqualTo("rejected");
        assertThat(site.ftp.commands()).isEmpty();
    }

    @Test
    void notDeliveredLetsRetrySendAndClosedDoesNot() {
        URI lost = unknown(site.pmc);
        URI closed = unknown(site.pmc);
        URI busy = site.legacyDeposit(site.legacySubmission(site.pmc), site.pmc, Map.of(Resource.RECORD, """
                {"version": 1, "phase": "preparing", "lease": {"holder": "other", "until": "2999-01-01T00:00:00Z"}}"""));

        resolve(lost, "not-delivered");
        assertThat(resolve(closed, "closed", "--uri=" + busy).out())
                .containsPattern("closed +" + closed)
                .containsPattern("refused +" + busy + ".*being sent");
        assertThat(site.run("retry", "--uri=" + lost + " " + closed).out())
                .containsPattern("submitted +" + lost)
                .containsPattern("skipped +" + closed);

        assertThat(pass.read(closed).get("depositStatus")).isEmpty();
        assertThat(resolve(closed, "reopened").exit()).isZero();
        assertThat(site.reported(pass.read(closed)).path("attention").asString())
                .isEqualTo("unknown-outcome");
        assertThat(site.ftp.folder().arrivals()).isOne();
        assertThat(Stream.of(
                        resolve(lost, "lost"),
                        resolve(lost, "closed", "--item=https://a.example/"),
                        resolve(lost, "accepted", "--item=x")))
                .allMatch(run -> run.exit() == 2);
    }

    @Test
    void addressIsTakenWithAWarningWhileItsRepositoryIsAway() {
        URI id = unknown(site.archive);
        String address = "https://dspace.example/handle/1/7";
        assertThat(resolve(id, "accepted", "--item=" + address))
                .matches(run -> run.exit() == 0 && run.out().contains("WARNING: the item could not be compared"));
        assertThat(site.copyOf(pass.read(id)).get("accessUrl")).isEqualTo(address);

        assertThat(resolve(id, "located", "--item=" + address + "1").exit()).isZero();
        assertThat(site.copyOf(pass.read(id)).fields())
                .containsEntry("copyStatus", List.of("complete"))
                .containsEntry("accessUrl", List.of(address + "1"))
                .containsEntry("externalIds", List.of(address + "1"));
    }

    @Test
    void itemThatAPersonFoundInDSpaceIsComparedAndThenFollowedByItsHandle() {
        site.useDSpace();
        Jvm service = site.listen();
        Resource byHand = site.awaitDeposit(site.submit(site.archive), site.archive, "accepted");
        service.close();
        site.index(List.of(byHand.id(), byHand.link("repositoryCopy")));
        URI id = unknown(site.archive);
        String item = "--item=" + site.copyOf(byHand).get("accessUrl");

        Site.Run doubted = resolve(id, "delivered", item);
        assertThat(doubted.exit()).isOne();
        assertThat(doubted.out())
                .contains("refused", site.titleOf(byHand.link("submission")), "another Deposit, " + byHand.id())
                .contains("--force");
        assertThat(resolve(id, "delivered", item + "000", "--force"))
                .matches(run -> run.exit() == 1 && run.out().contains("DSpace has no item at that address"));
        String link = "https://doi.example/10.5555/archive.7";
        assertThat(resolve(id, "delivered", "--item=" + link))
                .matches(run ->
                        run.exit() == 1 && run.out().matches("(?s).*not one of the repository's own.*--force.*"));
        assertThat(pass.read(id).fields()).doesNotContainKeys("depositStatus", Resource.RECORD);

        resolve(id, "delivered", "--item=" + link, "--force");
        assertThat(site.copyOf(pass.read(id)).get("accessUrl")).isEqualTo(link);
        resolve(id, "delivered", item, "--force");

        assertThat(pass.read(id).get("depositStatusRef")).isEqualTo(byHand.get("depositStatusRef"));
        assertThat(site.run("refresh", "--uri=" + id).out()).startsWith("accepted");
    }

    @Test
    void everyEntryThatNeedsAttentionNamesACommandThatEndsIt() {
        URI mixed = site.legacySubmission(site.pmc, site.archive);
        site.index(List.of(
                unknown(site.pmc),
                site.legacyDeposit(site.legacySubmission(site.pmc), site.pmc, Map.of("depositStatus", "failed")),
                site.legacyDeposit(site.legacySubmission(site.pmc), site.pmc, Map.of("depositStatus", "submitted")),
                site.legacyDeposit(mixed, site.pmc, Map.of("depositStatus", "rejected")),
                site.legacyDeposit(mixed, site.archive, Map.of("depositStatus", "accepted")),
                site.legacySubmission(site.pmc),
                new Manuscript(site.title())
                        .field("aggregatedDepositStatus", "failed")
                        .submit(pass, site.pmc)));
        List<JsonNode> needing = Web.JSON
                .readTree(site.run("report", "--format=json", "--overdue-after=0m")
                        .out())
                .path("entries")
                .valueStream()
                .filter(entry -> !entry.path("attention").isNull())
                .toList();
        assertThat(needing)
                .allMatch(entry -> entry.path("command").isString())
                .extracting(entry -> entry.path("attention").asString())
                .containsExactly(
                        "unknown-outcome", "failed", "failed-submission", "overdue", "overdue", "mixed-verdicts");

        needing.forEach(entry -> assertThat(
                        site.run(entry.path("closeCommand").asString().split(" "))
                                .exit())
                .isZero());

        assertThat(site.run("report", "--exit-code", "--overdue-after=0m").out())
                .contains("Nothing needs attention");
    }
}
