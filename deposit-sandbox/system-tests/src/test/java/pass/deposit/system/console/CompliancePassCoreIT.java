package pass.deposit.system.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.PassCoreClient;
import pass.deposit.sandbox.PassUi;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.Browser;

/** On the stand-in for pass-core, and in a browser. */
class CompliancePassCoreIT extends ComplianceSuite<PassCoreSite> {
    private static final String SHOWN = "document.querySelectorAll('#papers tbody tr:not([hidden])').length";

    private FaultProxy toPass;

    @Override
    PassCoreSite newSite() {
        PassCoreSite fresh = new PassCoreSite();
        toPass = fresh.own(fresh.pass.proxyToStore(fresh.env));
        return fresh;
    }

    @Override
    URI create(String type, Map<String, ?> fields) {
        return site.client.create(type.toLowerCase(Locale.ROOT), fields);
    }

    @Override
    URI submit(String title, Map<String, String> metadata, Map<String, Object> fields, URI... repositories) {
        PassUi paper = PassUi.withFigure(site.client, title);
        metadata.forEach(paper::with);
        fields.forEach(paper::field);
        return paper.submit(repositories);
    }

    @Override
    void draft(Map<String, Object> fields, URI repository) {
        PassUi paper = site.paper();
        fields.forEach(paper::field);
        paper.draft(repository);
    }

    @Override
    Predicate<String> reads(URI submission) {
        Pattern byNumber = Pattern.compile(
                "^GET /data/submission(/|\\S*]=id=in=\\([\\d,]*)\\b" + PassCoreClient.numberOf(submission) + "\\b");
        return request -> byNumber.matcher(
                        URLDecoder.decode(request.lines().findFirst().orElseThrow(), UTF_8))
                .find();
    }

    @Test
    void exportHasACorrectedAwardAtOnceAndIsRefusedWhilePassIsAway() throws IOException {
        site.client.update(frogGrant, Map.of("awardNumber", "2045678"));
        try {
            assertThat(csv(viewer.get("compliance.csv?award=2045678").body()))
                    .extracting(row -> row.get("Award"))
                    .containsExactly("2045678");
            viewer.await("compliance?award=2045678", "Frogs");

            toPass.setOutage(FaultProxy.Effect.CUT);
            assertThat(List.of("compliance.csv", "deposits-report.csv"))
                    .allSatisfy(file -> assertThat(viewer.get(file))
                            .matches(reply ->
                                    reply.status() == 503 && reply.text().contains("PASS is not answering")));
            assertThat(viewer.await("compliance", "PASS is not answering").text())
                    .contains("This page is as of", "Frogs");
        } finally {
            toPass.setOutage(FaultProxy.Effect.NONE);
            site.client.update(frogGrant, Map.of("awardNumber", "00123456"));
            viewer.await("compliance?award=00123456", "Frogs");
            Waiting.forValue(() -> viewer.get("deposits-report.csv").status(), status -> status == 200);
        }
    }

    @Test
    void pageAndFileAreAccessibleAndTheirCountsOpenLists() throws IOException {
        assertThat(site.run("compliance", "--output=compliance.html").exit()).isZero();
        try (Browser browser = new Browser()) {
            browser.open(console.resolve("compliance").toString());
            PageAudit.logIn(browser);
            browser.awaitText("Showing 1–7 of 7 rows, for 4 papers");
            PageAudit.passes(browser, "compliance");
            browser.click("1 In trouble");
            browser.awaitText("All funders · In trouble");
            assertThat(browser.ask(SHOWN).asInt()).isOne();

            browser.open(site.home.resolve("compliance.html").toUri().toString());
            browser.awaitText("All: 7 rows");
            PageAudit.passes(browser, "compliance-file");
            browser.click("2 Deposited");
            browser.awaitText("Deposited: 2 rows");
            assertThat(browser.ask(SHOWN).asInt()).isEqualTo(2);
        }
    }
}
