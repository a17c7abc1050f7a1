package pass.deposit.system.edges;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import pass.deposit.assembler.Checksum;
import pass.deposit.sandbox.DSpaceRestConfigs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FaultProxy.Effect;
import pass.deposit.sandbox.FaultProxy.Moment;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Gateway.PassOn;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Sandbox;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;
import tools.jackson.databind.JsonNode;

/** The real jar and the real DSpace, judged by the items that DSpace holds and by what a visitor can read. */
abstract class EdgeSuite {
    private static final String REST_COMMIT = "^POST \\S+/workflowitems";
    private static final Duration LONGEST_TRUST = Duration.ofSeconds(5);

    /** DSpace as shipped grants no embargo of more than three years. */
    private static final String END = LocalDate.now(ZoneOffset.UTC).plusYears(1).toString();

    private static final String LATER =
            LocalDate.now(ZoneOffset.UTC).plusYears(2).toString();

    @AutoClose
    private final Site site;

    private final DSpaceServer dspace = Servers.dspace();

    EdgeSuite(Site site) {
        this.site = site;
        site.hurry();
        site.env.put("PASS_DEPOSIT_LEASE_MS", "30000");
    }

    private URI restThrough(int port) {
        return site.repository(
                "rest", DSpaceRestConfigs.member(DSpaceRestConfigs.binding(port, DSpaceServer.Collection.DIRECT)));
    }

    private DSpaceServer.Item onlyItem(URI submission) {
        assertThat(site.items(submission))
                .extracting(DSpaceServer.Item::state)
                .hasSize(1)
                .doesNotContain("draft");
        return site.items(submission).get(0);
    }

    @Test
    void commitThatAGatewayPassesOnAndThenDeniesMakesOneItem() {
        Gateway gateway = site.own(new Gateway(dspace.port()));
        site.sendArchiveThrough(gateway.port(), DSpaceServer.DIRECT);
        Map<URI, String> commits =
                Map.of(restThrough(gateway.port()), REST_COMMIT, site.archive, "^POST /server/swordv2/edit");
        site.listen();

        commits.forEach((repository, commit) -> IntStream.of(429, 403, 404).forEach(status -> {
            gateway.answer(Gateway.matching(commit), PassOn.FIRST, status);
            Predicate<Gateway.Request> afterwards = request ->
                    gateway.seen().stream().anyMatch(Pattern.compile(commit).asPredicate());
            gateway.answer(afterwards, PassOn.NEVER, status);
            URI submission = site.submit(repository);
            Resource failed =
                    site.awaitRecord(submission, repository, "an earlier attempt may have handed the package over");
            assertThat(failed.record().path("phase").asString()).isEqualTo("committing");

            gateway.restore();
            Resource deposit = site.awaitDeposit(submission, repository, "accepted");

            assertThat(onlyItem(submission).files())
                    .extracting(DSpaceServer.ItemFile::md5)
                    .containsAll(deposit.record().at("/shipment/files").findValuesAsString("md5"));
            gateway.forgetRequests();
        }));
    }

    @Test
    void embargoThatIsAddedInMidUploadIsInForceAndOnRecord() {
        FaultProxy proxy = site.own(new FaultProxy(dspace.port()));
        URI repository = restThrough(proxy.port());
        URI submission = site.submit(repository);
        proxy.on(Moment.AFTER, "^POST \\S+/workspaceitems\\?", Effect.NONE, () -> {
            site.store.editEmbargo(submission, END);
            Waiting.pause(LONGEST_TRUST);
        });
        site.listen();

        JsonNode record = site.awaitDeposit(submission, repository, "accepted").record();

        DSpaceServer.Item item = onlyItem(submission);
        assertThat(dspace.publicAnswers(item)).containsOnly(401);
        assertThat(record.toString())
                .contains("PASS now has an embargo until " + END + ", and the package had no embargo");
        assertThat(record.at("/shipment/embargoEnd").asString()).isEqualTo(END);
        assertThat(record.path("itemId").asString()).isEqualTo(item.id());
        byte[] manuscript = ("%PDF-1.4 " + site.titleOf(submission)).getBytes(UTF_8);
        assertThat(record.at("/shipment/files")
                        .valueStream()
                        .map(file -> List.of(
                                file.path("name").asString(),
                                file.path("size").asLong(),
                                file.path("md5").asString())))
                .containsExactlyInAnyOrderElementsOf(item.files().stream()
                        .map(file -> List.of(file.name(), file.size(), file.md5()))
                        .toList());
        assertThat(record.at("/shipment/files").findValuesAsString("sha256"))
                .contains(HexFormat.of().formatHex(Checksum.SHA256.start().digest(manuscript)));
    }

    @Test
    void draftThatWaitsIsReplacedWhenItsEmbargoIsExtended() {
        Gateway gateway = site.own(new Gateway(dspace.port()));
        URI repository = restThrough(gateway.port());
        site.env.putAll(Map.of("PASS_DEPOSIT_RETRY_FIRST_MS", "600000", "PASS_DEPOSIT_RETRY_LONGEST_MS", "600000"));
        gateway.answer(Gateway.matching(REST_COMMIT), PassOn.NEVER, 503);
        site.listen();
        URI submission = site.store.submitEmbargoed(site.title(), END, repository);
        Resource waiting = site.awaitRecord(submission, repository, "not-sent");
        String draft = site.items(submission).get(0).id();
        gateway.restore();

        site.store.editEmbargo(submission, LATER + " (ask the publisher)");
        assertThat(site.run("retry", "--uri=" + waiting.id()).out()).contains("not committed", "cannot be read");
        assertThat(site.items(submission)).extracting(DSpaceServer.Item::state).containsExactly("draft");

        site.store.editEmbargo(submission, LATER);
        site.run("retry", "--uri=" + waiting.id());

        JsonNode record = site.awaitDeposit(submission, repository, "accepted").record();
        assertThat(onlyItem(submission).id()).isNotEqualTo(draft);
        assertThat(record.at("/staged/reference").asString()).endsWith("embargo=" + LATER);
        assertThat(record.toString()).contains("the embargo until " + LATER + " is in force");
    }

    @Test
    void holdThatIsPlacedInMidUploadStopsItAndNoEditOfPassEndsTheHold() {
        site.own(dspace.set(DSpaceServer.EMBARGO_TERMS, DSpaceServer.NO_FIELD));
        FaultProxy proxy = site.own(new FaultProxy(dspace.port()).transparent());
        site.sendArchiveThrough(proxy.port(), DSpaceServer.REVIEWED);
        site.listen();
        URI first = site.store.submitEmbargoed(site.title(), END, site.archive);
        Resource exposed = site.awaitDeposit(first, site.archive, "submitted");
        site.awaitQuiet();

        proxy.on(Moment.AFTER, "^POST /server/swordv2/collection", Effect.NONE, () -> {
            dspace.curate("approve", site.items(first).get(0));
            site.run("refresh", "--uri=" + exposed.id());
            Waiting.pause(LONGEST_TRUST);
        });
        URI second = site.store.submitEmbargoed(site.title(), END, site.archive);
        site.awaitRecord(second, site.archive, "embargoed Deposits to this repository wait");
        assertThat(site.items(second)).isEmpty();

        for (String edit : Arrays.asList(END + " (confirm with publisher)", null)) {
            site.store.editEmbargo(first, edit);
            assertThat(site.run("refresh", "--uri=" + exposed.id()).out())
                    .contains("the embargo until " + END + " is not in force");
        }
        assertThat(site.reported(exposed).path("reason").asString())
                .contains("is not in force", "PASS now has no embargo");
        assertThat(site.run("resolve", "--uri=" + exposed.id(), "--as=closed").out())
                .contains("only its alert was closed");
        assertThat(site.reported(exposed).path("attention").asString()).isEqualTo("open-embargo");
        assertThat(site.items(second)).isEmpty();
    }

    @Test
    void embargoThatChangesAfterAcceptanceNeedsAPersonUntilTheyCloseIt() {
        URI repository = restThrough(dspace.port());
        Jvm service = site.listen();
        URI submission = site.store.submitEmbargoed(site.title(), END, repository);
        Resource deposit = site.awaitDeposit(submission, repository, "accepted");
        site.awaitField(submission, "aggregatedDepositStatus", "accepted");
        site.awaitQuiet();

        site.store.editEmbargo(submission, LATER);
        String difference =
                "it was delivered with an embargo until " + END + ", and PASS now has an embargo until " + LATER;
        site.awaitRecord(submission, repository, difference);
        service.awaitOutput(difference).close();
        assertThat(site.reported(deposit).path("attention").asString()).isEqualTo("embargo-changed");

        assertThat(site.run("resolve", "--uri=" + deposit.id(), "--as=closed", "--note=The curator has moved it")
                        .exit())
                .isZero();
        assertThat(site.reported(deposit).hasNonNull("attention")).isFalse();

        site.store.editEmbargo(submission, "soon");
        assertThat(site.reported(deposit).path("reason").asString())
                .as("with no listener")
                .contains("cannot be read");
        assertThat(site.run("resolve", "--uri=" + deposit.id(), "--as=closed").exit())
                .isZero();
        Resource after = site.store.read(deposit.id());
        assertThat(after.get("depositStatus")).isEqualTo("accepted");
        assertThat(after.record().toString()).contains("The curator has moved it");
        assertThat(site.reported(deposit).hasNonNull("attention")).isFalse();
    }

    @Test
    void decisionsOutlastFifteenRetriesAndARemovedSpoolIsMadeAgain() {
        Path spool = site.home.resolve("spool");
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_SPOOL_DIR",
                spool.toString(),
                "PASS_DEPOSIT_RETRY_FIRST_MS",
                "50",
                "PASS_DEPOSIT_RETRY_LONGEST_MS",
                "50",
                "PASS_DEPOSIT_PAUSE_MS",
                "0"));
        site.ftp.refuse("STOR", 553, "Not allowed");
        Jvm first = site.listen();
        URI submission = site.submit(site.pmc);
        Resource deposit = site.awaitDeposit(submission, site.pmc, "failed");
        first.close();
        site.run("resolve", "--uri=" + deposit.id(), "--as=closed", "--note=Withdrawn by its author");
        site.ftp.refuse("STOR", 451, "Try later");
        site.run("retry", "--force", "--uri=" + deposit.id());
        if (site instanceof FedoraSite fedora) {
            fedora.index(List.of(deposit.id()));
        }
        site.listen();
        Waiting.forValue(
                () -> site.store
                        .read(deposit.id())
                        .record()
                        .at("/attempt/number")
                        .asInt(),
                attempts -> attempts > 17);
        site.ftp.allowAll();

        Resource delivered = site.awaitDeposit(submission, site.pmc, "submitted");
        assertThat(delivered.events())
                .containsSubsequence("refused", "resolved", "retry-forced", "not-sent", "delivered")
                .hasSize(16);
        assertThat(delivered.record().toString())
                .contains(
                        "Withdrawn by its author",
                        "\"retry-forced\",\"detail\":\"by " + System.getProperty("user.name"));

        Sandbox.delete(spool);
        assertThat(site.awaitDeposit(site.submit(site.pmc), site.pmc, "submitted")
                        .events())
                .containsExactly("delivered");
    }
}
