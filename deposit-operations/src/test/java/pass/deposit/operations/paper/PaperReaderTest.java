package pass.deposit.operations.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import pass.deposit.model.Embargo;
import pass.deposit.model.Funder;
import pass.deposit.model.Grant;
import pass.deposit.model.Publication;
import pass.deposit.model.Submission;
import pass.deposit.model.User;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.Person;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.operations.state.LinkedResources;
import pass.deposit.store.contract.MemoryStore;

class PaperReaderTest {
    private final MemoryStore store = new MemoryStore();
    private final URI funder = store.put(new Funder(store.newId("funders"), "Pond Institute", null))
            .id();
    private final URI publication = store.put(
                    new Publication(store.newId("publications"), "Newts", "doi:10.5555/newt", null))
            .id();

    private URI user(String name) {
        return store.put(new User(store.newId("users"), null, null, null, name, null))
                .id();
    }

    private URI grant(String number, URI pi) {
        return store.put(new Grant(store.newId("grants"), number, funder, pi, List.of()))
                .id();
    }

    private Paper read(String metadata, URI submitter, URI... grants) {
        Submission submission = store.put(new Submission(
                store.newId("submissions"),
                new Submission.Request(
                        true,
                        "pass",
                        null,
                        metadata,
                        false,
                        publication,
                        List.of(),
                        List.of(grants),
                        submitter,
                        null,
                        null),
                null,
                null,
                null));
        return PaperReader.read(
                submission,
                new LinkedResources(store.graph(submission.id())),
                MetadataLimits.DEFAULT,
                LocalDate.of(2026, 5, 1));
    }

    @Test
    void listsAreSplitAndSpellingsOfOneAwardKeepAllTheirInvestigators() {
        Paper paper = read(
                "{\"authors\": [{\"author\": \"Kenji Okafor\"}], \"publicationDate\": \"2026-03\"}",
                user("María Núñez"),
                grant("R01EY000617, 2045678", user("Ines Varga")),
                grant("5R01EY000617-04", user("Noor Haddad")));
        assertThat(paper.awards())
                .map(Funding::award)
                .extracting(Award::number)
                .containsExactly("R01EY000617", "2045678");
        assertThat(paper.awards())
                .extracting(
                        award -> award.investigators().map(Person::plainName).toList())
                .containsExactly(List.of("Ines Varga", "Noor Haddad"), List.of("Ines Varga"));
        assertThat(paper.people().map(Person::plainName)).startsWith("María Núñez", "Kenji Okafor");
        assertThat(paper.published().iso()).isEqualTo("2026-03");
    }

    @Test
    void brokenMetadataHidesNothingElse() {
        Paper paper = read("{broken", URI.create("mailto:noor@example.edu"), grant("2045678", null));
        assertThat(paper.title()).isEqualTo("Newts");
        assertThat(paper.doi()).isEqualTo("10.5555/newt");
        assertThat(paper.submitter().plainName()).isEqualTo("noor@example.edu");
        assertThat(paper.embargo()).isInstanceOf(Embargo.Unreadable.class);
        assertThat(paper.awards())
                .map(Funding::award)
                .extracting(Award::funderName)
                .containsExactly("Pond Institute");
    }

    @Test
    void directFunderStandsInForAMissingPrimaryOneAndIsOtherwiseKeptBesideIt() {
        Funder lake = store.put(new Funder(store.newId("funders"), "Lake University", null));
        Grant passedOn = store.put(new Grant(store.newId("grants"), "2045678", funder, null, List.of(), lake.id()));
        Grant direct = store.put(new Grant(store.newId("grants"), "LU-1001", null, null, List.of(), lake.id()));
        assertThat(read("{}", null, passedOn.id(), direct.id()).awards())
                .containsExactly(
                        new Funding(new Award("2045678", "Pond Institute", null, null, List.of()), lake),
                        new Funding(new Award("LU-1001", "Lake University", null, null, List.of()), null));
    }

    @Test
    void grantThatCannotBeReadIsNotTakenForNoGrant() {
        URI noGrant = user("Ines Varga");
        assertThat(read("{}", null, noGrant).unreadable()).containsExactly(noGrant);
    }
}
