package pass.deposit.system.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Servers;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Route;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Embargoes on the real DSpace, judged by what a visitor with no login can read. */
@Tag("full")
class EmbargoIT {
    @AutoClose
    private final FedoraSite site = FedoraSite.withDSpace();

    private final DSpaceServer dspace = Servers.dspace();

    private URI embargoed(URI repository) {
        return Manuscript.withFigure(site.title())
                .with("Embargo-end-date", "2090-01-01")
                .submit(site.pass, repository);
    }

    @Test
    void openEmbargoNeedsAttentionAtOnceAndHoldsTheOthersUntilAPersonHasActed() throws Exception {
        AutoCloseable unset = site.own(dspace.set(DSpaceServer.EMBARGO_TERMS, DSpaceServer.NO_FIELD));
        site.hurry();
        site.index();
        site.env.put("PASS_DEPOSIT_TRANSPORT_SWORDV2_SLEEP_TIME_MS", "600000");
        List<URI> burst =
                Stream.generate(() -> embargoed(site.archive)).limit(3).toList();
        Jvm first = site.listen();

        burst.forEach(id -> site.awaitRecord(id, site.archive, "embargo"));
        List<URI> waiting =
                burst.stream().filter(id -> site.items(id).isEmpty()).toList();
        assertThat(waiting).as("a burst exposes only its first").hasSize(2);
        URI exposed =
                burst.stream().filter(id -> !waiting.contains(id)).findAny().orElseThrow();
        Resource open = site.awaitDeposit(exposed, site.archive, "submitted");
        DSpaceServer.Item item = site.items(exposed).get(0);
        assertThat(dspace.publicAnswers(item)).containsOnly(200);
        assertThat(site.reported(open).path("attention").asString()).isEqualTo("open-embargo");
        site.awaitField(exposed, "submissionStatus", "needs-attention");
        assertThat(first.output()).contains("the embargo until 2090-01-01 is not in force", "embargo.field.terms");
        site.awaitDeposit(site.submit(site.archive), site.archive, "submitted");

        Resource held = site.awaitDeposit(waiting.get(0), site.archive, "failed");
        assertThat(site.reported(held).path("reason").asString()).contains("refresh --uri=" + open.id());
        site.run("retry", "--force", "--uri=" + held.id());
        assertThat(site.run("check").out()).contains("FAIL  Repository \"JScholarship\": embargoed Deposits");
        dspace.curate("close", item);
        dspace.curate("open-package", item);
        assertThat(site.run("refresh", "--uri=" + open.id()))
                .as("the kept package holds the manuscript too")
                .matches(run -> run.exit() == 1 && run.out().contains(".zip\" at "));
        assertThat(waiting).allMatch(id -> site.items(id).isEmpty());

        dspace.curate("close", item);
        unset.close();
        assertThat(site.run("refresh", "--uri=" + open.id()).out()).startsWith("accepted");
        site.awaitField(exposed, "submissionStatus", "complete");
        for (URI id : waiting) {
            site.awaitDeposit(id, site.archive, "accepted");
            assertThat(site.items(id))
                    .singleElement()
                    .satisfies(
                            closed -> assertThat(dspace.publicAnswers(closed)).containsExactly(401, 401, 401));
        }
    }

    @Test
    void embargoIsProvedAfterAReviewWithPollingOffAndWithBrokenLinks() {
        site.own(dspace.set(DSpaceServer.EMBARGO_TERMS, DSpaceServer.NO_FIELD));
        site.own(dspace.set(DSpaceServer.SWORD_URL, ""));
        ObjectNode unpolled = Configs.dspace(Configs.sword(dspace.sword(), DSpaceServer.REVIEWED));
        unpolled.remove("deposit-config");
        URI reviewed = site.repository("reviewed", unpolled);
        site.hurry();
        site.env.put("PASS_DEPOSIT_JOBS_DEFAULT_INTERVAL_MS", "1000");
        site.index();
        site.listen();
        URI submission = embargoed(reviewed);
        Resource deposit = site.awaitDeposit(submission, reviewed, "submitted");
        site.awaitQuiet();
        assertThat(site.pass.read(deposit.id()).record().has("concern")).isFalse();

        dspace.curate("approve", site.items(submission).get(0));
        site.index(List.of(deposit.id()));

        site.awaitRecord(submission, reviewed, "open-embargo");
        assertThat(site.awaitDeposit(embargoed(reviewed), reviewed, "failed")
                        .record()
                        .toString())
                .contains("embargoed Deposits to this repository wait");
    }

    @Test
    void embargoThatCannotBeAskedAboutIsNotTakenForClosed() {
        FaultProxy proxy = Route.sword(site).proxy();
        IntStream.range(0, 500).forEach(cut -> proxy.on(FaultProxy.Moment.BEFORE, "/content ", FaultProxy.Effect.CUT));
        site.listen();
        URI submission = embargoed(site.archive);

        Resource deposit = site.awaitRecord(submission, site.archive, "unverified-embargo");
        assertThat(site.reported(deposit).path("attention").asString()).isEqualTo("unverified-embargo");

        DSpaceServer.Item item = site.items(submission).get(0);
        dspace.curate("open-package", item);
        proxy.disarm();
        assertThat(site.awaitRecord(submission, site.archive, "open-embargo").reason())
                .as("a file that is open in a bundle that is hidden")
                .contains(".zip");

        dspace.curate("close", item);
        site.run("refresh", "--uri=" + deposit.id());
        assertThat(site.awaitDeposit(submission, site.archive, "accepted").reason())
                .contains("refused each of 2 files");
    }

    @Test
    void itemThatAReviewerRejectedNeedsAttentionAtOnceWithTheReasonAndHasNoAddress() {
        URI reviewed =
                site.repository("reviewed", Configs.dspace(Configs.sword(dspace.sword(), DSpaceServer.REVIEWED)));
        site.listen();
        URI submission = site.submit(reviewed);
        Resource deposit = site.awaitDeposit(submission, reviewed, "submitted");
        site.awaitQuiet();
        // An earlier release stored this for a rejected item.
        URI editPage = URI.create("http://127.0.0.1/ui/workspaceitems/79/edit");
        site.pass.update(deposit.link("repositoryCopy"), Map.of("accessUrl", editPage, "externalIds", "" + editPage));

        dspace.curate("reject", site.items(submission).get(0));
        site.run("refresh", "--uri=" + deposit.id());

        JsonNode entry = site.reported(deposit);
        assertThat(entry.path("attention").asString()).isEqualTo("returned");
        assertThat(entry.path("reason").asString()).contains("reason: Not suitable");
        assertThat(site.copyOf(deposit).fields().toString()).contains("stalled").doesNotContain("workspaceitems");
        assertThat(site.pass.read(submission).get("submissionStatus")).isEqualTo("needs-attention");

        dspace.curate("resubmit", site.items(submission).get(0));
        site.run("refresh", "--uri=" + deposit.id());
        assertThat(site.copyOf(deposit).get("copyStatus")).isEqualTo("in-progress");
        assertThat(site.pass.read(submission).get("submissionStatus")).isEqualTo("submitted");

        dspace.curate("reject", site.items(submission).get(0));
        site.run("refresh", "--uri=" + deposit.id());
        site.run("resolve", "--uri=" + deposit.id(), "--as=closed");
        assertThat(site.run("retry", "--force", "--uri=" + deposit.id()).out()).contains("sent the item back");
        site.run("resolve", "--uri=" + deposit.id(), "--as=closed");
        site.run("resolve", "--uri=" + deposit.id(), "--as=rejected");
        assertThat(site.copyOf(deposit).get("copyStatus"))
                .as("our own stall, after a close")
                .isEqualTo("rejected");
    }

    @Test
    void embargoIsNotTakenForProvedInReviewOrWithNoItemToAskAbout() {
        ObjectNode eager = Configs.dspace(Configs.sword(dspace.sword(), DSpaceServer.REVIEWED));
        eager.withObject("/deposit-config/mapping").put("default-mapping", "accepted");
        URI reviewed = site.repository("reviewed", eager);
        site.listen();
        URI submission = embargoed(reviewed);
        Resource deposit = site.awaitDeposit(submission, reviewed, "submitted");
        assertThat(site.run("refresh", "--uri=" + deposit.id()).out()).startsWith("submitted");

        URI draft = new Manuscript(site.title())
                .with("Embargo-end-date", "2090-01-01")
                .draft(site.pass, reviewed);
        URI unknown = site.legacyDeposit(draft, reviewed, Map.of());
        site.run("resolve", "--uri=" + unknown, "--as=delivered");
        assertThat(site.reported(site.pass.read(unknown)).path("attention").asString())
                .isEqualTo("unverified-embargo");
    }
}
