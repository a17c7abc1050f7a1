package pass.deposit.system.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.Resource;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;

/** Every command that changes something names its operator in the delivery record. */
@Tag("full")
class OperatorNameIT {
    private static void runAs(String operator, Site site, String... arguments) {
        site.env.put("PASS_DEPOSIT_OPERATOR", operator);
        Site.Run run = site.run(arguments);
        assertThat(run.exit()).as(run.all()).isZero();
    }

    /** Each event, with its detail if that names a person. */
    private static List<String> history(Site site, URI id) {
        return site.store
                .read(id)
                .record()
                .path("history")
                .valueStream()
                .map(entry -> {
                    String detail = entry.path("detail").asString();
                    return entry.path("event").asString() + (detail.matches("(as \\S+, )?by .*") ? " " + detail : "");
                })
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachCommandIsRecordedBeforeWhatItLedToOnBothStores(boolean onPassCore) throws Exception {
        try (Site site = onPassCore ? new PassCoreSite() : new FedoraSite()) {
            site.ftp.refuse("STOR", 553, "Not allowed here");
            Resource deposit;
            try (Jvm service = site.listen()) {
                deposit = site.awaitDeposit(site.submit(site.pmc), site.pmc, "failed");
                site.awaitQuiet();
                assertThat(service.output()).contains("retry --uri=" + deposit.id());
            }
            site.ftp.allowAll();
            String uri = "--uri=" + deposit.id();
            String mail = site.write(
                            "result.html",
                            "<table><tr><td>ERROR</td><td>Package ID="
                                    + deposit.record().path("packageName").asString()
                                    + " failed because.</td></tr></table>")
                    .toString();

            runAs("Ada", site, "resolve", uri, "--as=closed");
            runAs("Bo", site, "retry", "--force", uri);
            runAs("Cy", site, "results", mail);
            runAs("Di", site, "results", mail);

            assertThat(history(site, deposit.id()))
                    .containsExactly(
                            "refused",
                            "resolved as closed, by Ada",
                            "retry-forced by Bo",
                            "delivered",
                            "results-given by Cy",
                            "status");
            assertThat(site.store.read(deposit.id()).get("depositStatus")).isEqualTo("rejected");
        }
    }

    @Test
    void retryNamesItsOperatorInTheSubmissionAndInEachDepositThatItTouches() throws Exception {
        try (FedoraSite site = new FedoraSite()) {
            URI submission = Manuscript.withFigure(site.title())
                    .field("submitted", true)
                    .field("aggregatedDepositStatus", "failed")
                    .draft(site.pass, site.pmc);
            URI failed =
                    site.legacyDeposit(site.legacySubmission(site.pmc), site.pmc, Map.of("depositStatus", "failed"));
            URI abandoned = site.legacyDeposit(site.legacySubmission(site.pmc), site.pmc, Map.of());
            site.env.put("PASS_DEPOSIT_OPERATOR", "Ada");
            site.run("retry", "--uris", submission.toString(), failed.toString(), abandoned.toString());

            assertThat(history(site, submission)).containsExactly("retry-requested by Ada", "started");
            assertThat(Stream.of(failed, site.pass.deposits(submission).get(0).id()))
                    .allSatisfy(
                            id -> assertThat(history(site, id)).containsExactly("retry-requested by Ada", "delivered"));
            assertThat(history(site, abandoned)).containsExactly("check-requested by Ada", "unknown");
        }
    }

    @Test
    void refreshNamesItsOperatorOnlyIfItFindsSomethingAndReopeningAlwaysDoes() throws Exception {
        try (FedoraSite site = new FedoraSite()) {
            FakeWeb server = site.own(new FakeWeb());
            site.config.set("jscholarship", Configs.dspace(Configs.sword(server.url("/sword"), "/collection")));
            String statement = server.answer("/s", 200, FakeWeb.atomStatement("http://dspace.org/state/inreview"));
            URI deposit = site.legacyDeposit(
                    site.legacySubmission(site.archive),
                    site.archive,
                    Map.of("depositStatus", "submitted", "depositStatusRef", statement));
            String uri = "--uri=" + deposit;

            runAs("Ada", site, "refresh", uri);
            assertThat(site.writes()).isZero();
            runAs("Bo", site, "resolve", uri, "--as=closed");
            runAs("Cy", site, "retry", "--force", uri);
            server.answer("/s", 200, FakeWeb.atomStatement("http://dspace.org/state/archived"));
            runAs("Di", site, "refresh", uri);

            assertThat(history(site, deposit))
                    .containsExactly(
                            "resolved as closed, by Bo", "retry-forced by Cy", "check-requested by Di", "status");
            assertThat(site.pass.read(deposit).get("depositStatus")).isEqualTo("accepted");
        }
    }
}
