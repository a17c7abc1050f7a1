package pass.deposit.transport.dspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pass.deposit.sandbox.DSpaceServer.Collection.AWKWARD_FORM;
import static pass.deposit.sandbox.DSpaceServer.Collection.DIRECT;
import static pass.deposit.sandbox.DSpaceServer.Collection.OWN_FORM;
import static pass.deposit.sandbox.DSpaceServer.Collection.REVIEWED;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pass.deposit.assembler.Checksum;
import pass.deposit.assembler.ContentSource;
import pass.deposit.assembler.Fixtures;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.FileRole;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Web;
import pass.deposit.transport.CheckResult;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.node.ObjectNode;

/** What arrives in collections with different forms, and what {@code check} says of them beforehand. */
@Tag("full")
class DSpaceFormIT extends DSpaceTrial {
    private ObjectNode awkwardWithKeywords() {
        ObjectNode binding = to(AWKWARD_FORM);
        binding.withObject("/fixed-values")
                .withArray("/dc.subject")
                .add("Ponds")
                .add("Newts");
        return binding;
    }

    @ParameterizedTest
    @EnumSource(names = {"DIRECT", "REVIEWED", "ITEM_ACCESS"})
    void stockFormTakesEveryValueAndTheDoiAsALink(DSpaceServer.Collection collection) throws Exception {
        pack(
                Map.of("authors", List.of(Map.of("author", "Zoë Ångström"), Map.of("author", "Kit Sample"))),
                manuscript,
                table);

        assertThat(warningsOfDelivery(to(collection))).isEmpty();

        assertThat(item().state()).isEqualTo(collection == REVIEWED ? "review" : "archived");
        assertThat(item().submitter()).isEqualTo(DSpaceServer.DEPOSITOR);
        assertThat(item().metadata())
                .containsEntry("dc.contributor.author", List.of("Ångström, Zoë", "Sample, Kit"))
                .containsEntry("dc.date.issued", List.of("2030-02-01"))
                .containsEntry("dc.description.abstract", List.of("They sleep."))
                .containsEntry("dc.publisher", List.of("Reed Press"))
                .containsEntry("dc.identifier.issn", List.of("1234-5679"))
                .containsEntry("dc.type", List.of("Article"));
        assertThat(item().field("dc.identifier.uri")).startsWith("https://doi.org/10.5555/pond.12.3");
        assertThat(item().field("dc.identifier.citation").get(0)).contains("Pond Letters 12(3)");
        assertThat(item().metadata().toString()).doesNotContain("unfinished.txt", "pass-");
    }

    @Test
    void filesArriveOneByOneUnderTheirOwnNamesWithTheManuscriptAsPrimary() throws Exception {
        DepositFile odd = Fixtures.file("图 1; \"é\" 50% #2.png", FileRole.FIGURE, null);
        DepositFile empty = Fixtures.file("paper.pdf", FileRole.SUPPLEMENTAL, null);
        pack(
                Map.of(),
                file -> file.equals(empty)
                        ? new ContentSource.Content(0, InputStream.nullInputStream())
                        : Fixtures.CONTENT.open(file),
                manuscript,
                odd,
                table,
                empty);

        deliver(binding());

        assertThat(item().files())
                .containsExactly(
                        held("paper.pdf", Fixtures.bytes(manuscript), true),
                        held(odd.name(), Fixtures.bytes(odd), false),
                        held("data.csv", Fixtures.bytes(table), false),
                        held("paper-2.pdf", new byte[0], false));
        assertThat(filesShown().at("/2/metadata/dc.description/0/value").asString())
                .isEqualTo("Counts by pond");
    }

    private static DSpaceServer.ItemFile held(String name, byte[] bytes, boolean primary) throws IOException {
        return new DSpaceServer.ItemFile(
                name, bytes.length, Checksum.MD5.of(new ByteArrayInputStream(bytes)), primary, true);
    }

    @Test
    void sitesOwnFormTakesWhatItOffersAndTheRestLeavesWarnings() throws TransportException {
        assertThat(warningsOfDelivery(to(OWN_FORM)))
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("Left out dc.identifier.citation"),
                        warning -> assertThat(warning).contains("Left out dc.publisher"),
                        warning -> assertThat(warning).contains("Left out dc.identifier.issn"));

        assertThat(item().state()).isEqualTo("archived");
        assertThat(item().metadata())
                .containsEntry("dc.identifier.doi", List.of("10.5555/pond.12.3"))
                .containsEntry("dc.description.abstract", List.of("They sleep."))
                .doesNotContainKey("dc.type");
    }

    @Test
    void requiredValueThatOnlySomeSubmissionsHaveIsAWarningOfCheckAndFailsTheOthersUnsent() throws Exception {
        pack(Map.of("authors", List.of()), manuscript);

        assertThat(check(to(OWN_FORM)).warnings())
                .anyMatch(warning -> warning.contains("requires dc.contributor.author"));
        assertThat(failure(to(OWN_FORM)))
                .hasMessageContainingAll("requires dc.contributor.author", "fixed-values")
                .extracting("kind")
                .isEqualTo(Kind.REFUSED);
        assertThat(newDrafts()).isEmpty();
    }

    @Test
    void requiredFieldThatNoSubmissionFillsFailsCheckUntilTheBindingGivesItAValue() throws TransportException {
        assertThatThrownBy(() -> check(to(AWKWARD_FORM)))
                .hasMessageContainingAll("123456789/6", "requires dc.subject, for which", "fixed-values");
        assertThat(check(awkwardWithKeywords()).warnings())
                .anyMatch(warning -> warning.contains("every embargoed Deposit will fail"));

        assertThat(warningsOfDelivery(awkwardWithKeywords()))
                .anyMatch(warning -> warning.contains("first file's description"));

        assertThat(item().metadata())
                .containsEntry("dc.subject", List.of("Ponds", "Newts"))
                .containsEntry("dc.type", List.of("journal-article"));
        assertThat(filesShown().at("/0/metadata/dc.description/0/value").asString())
                .isEqualTo("https://doi.org/10.5555/pond.12.3");
    }

    @Test
    void fixedTypeBringsTheFieldsThatAreBoundToIt() {
        ObjectNode books = awkwardWithKeywords();
        books.withObject("/fixed-values").put("dc.type", "Book");

        assertThatThrownBy(() -> check(books)).hasMessageContaining("requires dc.identifier.isbn");
    }

    @Test
    void checkOfTheStockFormNamesTheReleaseAndTheLongestEmbargoAndWarnsOfNothing() throws TransportException {
        CheckResult result = check(binding());

        assertThat(result.found())
                .contains("DSpace ", dspace.website(), "DOI in dc.identifier.uri", "embargoes up to 20");
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void firstConfiguredHintChoosesTheCollectionByHandleOrUuid() throws Exception {
        String uuid = Web.exchange(
                        Web.to(URI.create(dspace.api() + "/pid/find?id=" + REVIEWED.handle())),
                        HttpResponse.BodyHandlers.discarding())
                .headers()
                .firstValue("Location")
                .orElseThrow()
                .replaceFirst(".*/", "");
        ObjectNode binding = to(DIRECT);
        binding.withObject("/collection-hints").put("cold ponds", uuid).put("newts", OWN_FORM.handle());
        pack(Map.of("hints", Map.of("collection-tags", List.of("newts", "Cold Ponds"))), manuscript);

        deliver(binding);

        assertThat(item().state()).isEqualTo("review");
        assertThat(check(binding).found()).contains(DIRECT.handle(), uuid, OWN_FORM.handle());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            collection | 123456789/99999                      | knows no handle 123456789/99999 | REFUSED
            collection | 123456789/1                          | one of the communities | REFUSED
            collection | 00000000-0000-0000-0000-000000000000 | has no collection | REFUSED
            username   | outsider@example.org                 | outsider@example.org may not submit | REFUSED
            api-url    | /server                              | DSPACE_API_URL | UNAVAILABLE
            api-url    | /nowhere/api                         | DSPACE_API_URL | UNAVAILABLE
            """)
    void mistakeInTheBindingIsNamedByCheckAndByADeposit(String key, String value, String reason, Kind kind) {
        ObjectNode binding =
                binding().put(key, value.startsWith("/") ? "http://127.0.0.1:" + dspace.port() + value : value);

        assertThatThrownBy(() -> check(binding)).hasMessageContainingAll(reason, "repositories.json");
        assertThat(failure(binding))
                .hasMessageContaining(reason)
                .extracting("kind")
                .isEqualTo(kind);
        assertThat(newDrafts()).isEmpty();
    }

    /** DSpace 7 was not run. This is 8's reply, less what 7's contract lacks. */
    @Test
    void releaseThatOffersNoPrimaryFileGetsTheItemWithAWarning() throws Exception {
        try (Gateway gateway = new Gateway(dspace.port())) {
            gateway.alterReplyBodies(reply -> reply.replaceAll("\"primary\" *: *null,", ""));

            assertThat(warningsOfDelivery(through(gateway.port())))
                    .singleElement()
                    .asString()
                    .contains("not marked as primary");
        }
        assertThat(item().files()).extracting("primary").containsExactly(false);
    }
}
