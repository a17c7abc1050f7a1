package pass.deposit.transport.invenio;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.Fixtures;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.sandbox.Configs;
import pass.deposit.transport.CheckResult;
import pass.deposit.transport.TransportException;
import tools.jackson.databind.node.ObjectNode;

/** Awards, ORCIDs and the licence, judged by the published record, and what {@code check} says of them. */
@Tag("invenio")
class FundingAndLicenceIT extends InvenioTrial {
    private static final String ORCID = "0000-0002-1825-0097";

    private ObjectNode licensed(String licence) {
        return binding().set("licence", Configs.object(licence));
    }

    private Delivered send(ObjectNode binding, DepositSubmission contents) throws IOException, TransportException {
        Assembler assembler =
                new InvenioAssemblerProvider().create(Fixtures.setting("{}"), Fixtures.setting(binding.toString()));
        parcel = Samples.parcel(assembler, contents, Fixtures.CONTENT, Fixtures.NOW, folder);
        return send(binding);
    }

    private List<String> published(Delivered delivered, String list, String... pointers) {
        return account.get("/records/" + delivered.id())
                .at("/metadata/" + list)
                .valueStream()
                .map(entry -> Stream.of(pointers)
                        .map(pointer -> entry.at(pointer).asString("-"))
                        .collect(joining("|")))
                .toList();
    }

    private static Award award(String number, String funder) {
        return new Award(number, funder, null, null, List.of());
    }

    @Test
    void awardIsListedOnceInWhateverSpellingAndAPlaceholderLeavesTheFunder() throws Exception {
        List<Award> grants = List.of(
                award("R01EY000617", "Pond Institute"),
                award("R01 EY-000617", "Pond Institute"),
                award("N/A", "Reed Trust"));

        Delivered delivered =
                send(binding(), Fixtures.submission(Map.of(), Fixtures.SUBMITTER, grants, List.of(Samples.files(1))));

        assertThat(published(delivered, "funding", "/funder/name", "/award/number"))
                .containsExactly("Pond Institute|R01EY000617", "Reed Trust|-");
        assertThat(published(delivered, "rights", "/title/en"))
                .as("never guessed")
                .isEmpty();
    }

    @Test
    void orcidStaysWithItsOwnAuthorAndOnlyIfItsCheckDigitHolds() throws Exception {
        List<Map<String, String>> authors = List.of(
                Map.of("author", "Kit Sample", "orcid", "0000-0002-1825-0098"),
                Map.of("author", "The Pond Consortium"),
                Map.of("author", "Noor Example", "orcid", ORCID),
                Map.of("author", "Ada Reed"));

        Delivered delivered = send(binding(), Fixtures.submission(Map.of("authors", authors)));

        assertThat(published(delivered, "creators", "/person_or_org/name", "/person_or_org/identifiers/0/identifier"))
                .containsExactly("Sample, Kit|-", "The Pond Consortium|-", "Example, Noor|" + ORCID, "Reed, Ada|-");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            {"text": "Pond & Reed 1.0", "uri": "https://example.org/p"} ; Pond & Reed 1.0|https://example.org/p       ; 0
            {"text": "Pond 1.0"}                                        ; Pond 1.0|-                                  ; 0
            {"uri": "https://example.org/p"}                            ; https://example.org/p|https://example.org/p ; 0
            {"text": "Pond 1.0", "uri": "http://intranet/p"}            ; Pond 1.0|-                                  ; 1
            """)
    void licenceArrivesAsFarAsTheSiteTakesItAndCheckSaysSo(String licence, String rights, int warnings)
            throws Exception {
        CheckResult checked = check(licensed(licence));
        Delivered delivered = send(licensed(licence), Fixtures.submission(Map.of()));

        assertThat(published(delivered, "rights", "/title/en", "/link")).containsExactly(rights);
        assertThat(delivered.warnings()).hasSize(warnings).allMatch(warning -> warning.contains("Not a valid URL"));
        assertThat(checked.warnings()).hasSize(warnings).allMatch(warning -> warning.contains("Not a valid URL"));
        assertThat(checked.found().contains("the licence goes to metadata.rights"))
                .isEqualTo(warnings == 0);
        assertThat(statuses()).containsExactly("published");
    }

    @Test
    void siteThatRefusesTheLicenceAndOrcidsStillGetsTheRecord() throws Exception {
        assertThat(check(binding()).found())
                .endsWith("funding goes to metadata.funding, each ORCID goes to metadata.creators, no licence is set");
        server.set(Map.of("RDM_RECORDS_PERSONORG_SCHEMES", Map.of()));
        ObjectNode binding = licensed("{\"uri\": \"http://intranet/p\"}");

        Delivered delivered = send(
                binding,
                Fixtures.submission(Map.of("authors", List.of(Map.of("author", "Noor Example", "orcid", ORCID)))));

        assertThat(delivered.warnings()).hasSize(2).anyMatch(warning -> warning.contains(ORCID));
        assertThat(check(binding).warnings()).hasSize(2).anyMatch(warning -> warning.contains("each ORCID"));
        assertThat(statuses()).containsExactly("published");
    }
}
