package pass.deposit.system.dspace;

import static org.assertj.core.api.Assertions.assertThat;
import static pass.deposit.sandbox.DSpaceServer.Collection.AWKWARD_FORM;
import static pass.deposit.sandbox.DSpaceServer.Collection.DIRECT;
import static pass.deposit.sandbox.DSpaceServer.Collection.OWN_FORM;
import static pass.deposit.sandbox.DSpaceServer.Collection.REVIEWED;

import java.net.URI;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.assembler.Unpacker;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceRestConfigs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.Collaboration;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;
import tools.jackson.databind.node.ObjectNode;

/** The jar, configured as today's PASS is: by variables, and with no mapping. */
@Tag("full")
class DSpaceRestIT {
    private static final LocalDate NEXT_YEAR = LocalDate.now(ZoneOffset.UTC).plusYears(1);

    @AutoClose
    private final FedoraSite site = FedoraSite.withDSpace();

    private final DSpaceServer dspace = Servers.dspace();
    private final URI direct = site.repository("DSpace", DSpaceRestConfigs.bareMember());

    @BeforeEach
    void setVariables() {
        site.env.putAll(DSpaceRestConfigs.variables(dspace, DIRECT));
    }

    private URI repository(DSpaceServer.Collection collection) {
        ObjectNode member = DSpaceRestConfigs.bareMember();
        Configs.binding(member).put("collection", collection.handle());
        return site.repository(collection.name(), member);
    }

    private URI embargoed(LocalDate end, URI repository) {
        return Manuscript.withFigure(site.title())
                .with("Embargo-end-date", end.toString())
                .submit(site.pass, repository);
    }

    private DSpaceServer.Item item(URI submission) {
        assertThat(site.items(submission)).hasSize(1);
        return site.items(submission).get(0);
    }

    @Test
    void archivedItemIsAcceptedWithItsAddressAndTheFormsWarningsAreInTheRecord() {
        URI ownForm = repository(OWN_FORM);
        site.listen();
        URI plain = site.submit(direct);
        URI warned = site.submit(ownForm);
        URI large = Manuscript.withFigure(site.title())
                .with("authors", Collaboration.authors(1200))
                .submit(site.pass, direct);

        Resource copy = site.copyOf(site.awaitDeposit(plain, direct, "accepted"));

        assertThat(List.of(copy.get("accessUrl"), copy.get("externalIds")))
                .containsOnly(dspace.website() + "/items/" + item(plain).id());
        assertThat(copy.get("copyStatus")).isEqualTo("complete");
        site.awaitField(plain, "submissionStatus", "complete");
        assertThat(site.awaitDeposit(warned, ownForm, "accepted")
                        .record()
                        .path("warnings")
                        .toString())
                .contains("Left out dc.publisher");
        site.awaitDeposit(large, direct, "accepted");
        assertThat(item(large).field("dc.contributor.author")).hasSize(1200).endsWith("Example1199, Łucja");
    }

    @Test
    void eachEndOfAReviewIsToldApart() {
        URI reviewed = repository(REVIEWED);
        site.listen();
        Map<String, URI> submissions = new LinkedHashMap<>();
        List.of("", "approve", "reject", "approve withdraw", "approve delete", "approve strand")
                .forEach(actions -> submissions.put(actions, site.submit(reviewed)));
        List<String> refresh = new ArrayList<>(List.of("refresh"));
        submissions
                .values()
                .forEach(id -> refresh.add(
                        "--uri=" + site.awaitDeposit(id, reviewed, "submitted").id()));
        site.awaitQuiet();
        submissions.forEach((actions, id) -> Stream.of(actions.split(" "))
                .filter(action -> !action.isEmpty())
                .forEach(action -> dspace.curate(action, item(id))));

        site.run(refresh.toArray(String[]::new));

        Map<String, List<String>> expected = Map.of(
                "", List.of("submitted", "in-progress", "core/items"),
                "approve", List.of("accepted", "complete", "archived"),
                "reject", List.of("rejected", "rejected", "rejected: Not suitable"),
                "approve withdraw", List.of("rejected", "rejected", "withdrawn"),
                "approve delete", List.of("failed", "stalled", "has been deleted"),
                "approve strand", List.of("failed", "stalled", "is stranded"));
        expected.forEach((actions, end) -> {
            Resource deposit = site.awaitDeposit(submissions.get(actions), reviewed, end.get(0));
            site.awaitField(deposit.link("repositoryCopy"), "copyStatus", end.get(1));
            assertThat(deposit.record().path("history").toString()).contains(end.get(2));
        });
    }

    @Test
    void embargoIsProvedFromOutsideAndOneThatCannotBeGrantedLeavesNothing() {
        // SWORD would publish the files at once with this setting, as it is shipped.
        site.own(dspace.set(DSpaceServer.EMBARGO_TERMS, DSpaceServer.NO_FIELD));
        URI reviewed = repository(REVIEWED);
        Set<String> drafts = dspace.drafts();
        site.listen();
        URI closed = embargoed(NEXT_YEAR, direct);
        URI tooLong = embargoed(NEXT_YEAR.plusYears(3), direct);
        URI opened = embargoed(NEXT_YEAR, reviewed);

        assertThat(site.awaitDeposit(closed, direct, "accepted").record().toString())
                .contains("refused each of 2 files");
        assertThat(dspace.publicAnswers(item(closed))).containsExactly(401, 401);
        Resource refused = site.awaitDeposit(tooLong, direct, "failed");
        assertThat(refused.reason()).contains("cannot be granted");
        assertThat(refused.record().at("/failure/outcome").asString()).isEqualTo("refused");
        assertThat(site.items(tooLong)).isEmpty();

        Resource deposit = site.awaitDeposit(opened, reviewed, "submitted");
        site.awaitQuiet();
        assertThat(dspace.drafts()).isEqualTo(drafts);
        dspace.curate("approve", item(opened));
        dspace.curate("open", item(opened));
        assertThat(site.run("refresh", "--uri=" + deposit.id()).out()).contains("is not in force: anyone can read");
    }

    @Test
    void openFileThatIsServedFromAnotherOriginIsAHoldAndAClosedOneIsNot() {
        Gateway gateway = site.own(new Gateway(dspace.port()));
        FakeWeb storage = site.own(new FakeWeb());
        String download = storage.answer("/assets/1", 200, "%PDF");
        gateway.alterAnswers(
                Gateway.matching("/content$"), real -> real.status() < 300 ? Gateway.Answer.redirect(download) : real);
        URI repository =
                site.repository("S3", DSpaceRestConfigs.member(DSpaceRestConfigs.binding(gateway.port(), REVIEWED)));
        site.listen();
        List<URI> submissions = List.of(embargoed(NEXT_YEAR, repository), embargoed(NEXT_YEAR, repository));
        List<URI> deposits = submissions.stream()
                .map(id -> site.awaitDeposit(id, repository, "submitted").id())
                .toList();
        site.awaitQuiet();
        submissions.forEach(id -> dspace.curate("approve", item(id)));
        dspace.curate("open", item(submissions.get(1)));

        assertThat(site.run("refresh", "--uri=" + deposits.get(0)).out()).contains("accepted");
        assertThat(site.run("refresh", "--uri=" + deposits.get(1)).out()).contains("is not in force: anyone can read");
        assertThat(storage.seen)
                .isNotEmpty()
                .allMatch(seen -> (seen.header("Authorization") + seen.header("Cookie")).isEmpty());
    }

    @Test
    void checkNamesARequiredFieldAndPackageWritesWhatWouldBeSent() {
        repository(AWKWARD_FORM);
        URI draft = Manuscript.withFigure(site.title()).draft(site.pass, direct);

        assertThat(site.run("check").out().lines())
                .anyMatch(line -> line.startsWith("ok    repository \"DSpace\"") && line.contains("embargoes up to"))
                .anyMatch(line ->
                        line.startsWith("FAIL  repository \"AWKWARD_FORM\"") && line.contains("requires dc.subject"));

        Site.Run run = site.run("package", "--uri=" + draft, "--output=" + site.home.resolve("out"));
        assertThat(run.exit()).as(run.all()).isZero();
        Map<String, byte[]> written =
                Unpacker.unpack(site.home.resolve("out").toFile().listFiles()[0].toPath());
        assertThat(written).containsOnlyKeys("description.json", "files.json", "files/paper.pdf", "files/newt.png");
        assertThat(Web.JSON
                        .readTree(written.get("description.json"))
                        .at("/metadata/dc.title/0")
                        .asString())
                .isEqualTo(site.titleOf(draft));
        assertThat(Web.JSON.readTree(written.get("files.json")).at("/0/md5").asString())
                .isEqualTo(Site.md5(written.get("files/paper.pdf")));
        assertThat(site.items(draft)).isEmpty();
    }
}
