package pass.deposit.operations.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Funder;
import pass.deposit.model.Grant;
import pass.deposit.model.User;
import pass.deposit.operations.paper.DayRange;
import pass.deposit.operations.paper.FundingFilter;

/** Finding a paper. */
class CaseSearchTest extends CatalogueFixture {
    private static CaseFilter filter(String query, FundingFilter funding) {
        return new CaseFilter(query, funding, null, null, false, CaseFilter.ALL.days(), false);
    }

    private List<String> titles(CaseFilter filter) {
        return after(INTERVAL).find(filter).stream()
                .map(one -> one.heading().title())
                .toList();
    }

    private List<String> search(String query) {
        return titles(filter(query, FundingFilter.ANY));
    }

    private URI user(String first, String last, String email) {
        return store.put(new User(store.newId("users"), first, null, last, null, email))
                .id();
    }

    private void withDoi(String title, String doi) {
        now = now.plusSeconds(1);
        accepted(submit("{'title': '" + title + "', 'doi': '" + doi + "'}", null, List.of(), repository));
    }

    @Test
    void paperIsFoundBySubmitterAuthorOrInvestigator() {
        Grant grant = store.put(new Grant(
                store.newId("grants"),
                "2045678",
                null,
                user("Ines", "Varga", null),
                List.of(user("Jan", "Müller", null))));
        accepted(submit(
                "{'title': 'Newts', 'authors': [{'author': 'Kenji Okafor', 'orcid': '0000-0002-1825-0097'}]}",
                user("María", "Núñez", "maria@example.edu"),
                List.of(grant.id()),
                repository));
        accepted(submit("{'title': 'Toads'}", user("Ana", "Lind", "anamaria@example.edu"), List.of(), repository));
        assertThat(Stream.of(
                        "Nunez",
                        "Núñez, María",
                        "okafor",
                        "Maria@example.edu",
                        "<maria@example.edu>",
                        "varga newts",
                        "Mueller",
                        "muller",
                        "https://orcid.org/0000-0002-1825-0097"))
                .allSatisfy(query -> assertThat(search(query)).as(query).containsExactly("Newts"));
        assertThat(search("okafor lind")).isEmpty();
        assertThat(search("?!")).isEmpty();
    }

    @Test
    void doiIsFoundHoweverItWasPasted() {
        withDoi("Newts", "10.5555/Newt.Sleep-7");
        withDoi("Toads", "10.5555/toad.8");
        assertThat(Stream.of(
                        "https://www.doi.org/10.5555/newt.sleep-7",
                        "https://doi.org/10.5555%2Fnewt.sleep-7",
                        "10.5555%2Fnewt.sleep-7",
                        "https://doi.org/10.5555/newt.sleep-7?utm_source=mail",
                        "https://doi-org.proxy.library.example.edu/10.5555/newt.sleep-7",
                        "https://proxy.example.edu/login?url=https://doi.org/10.5555/newt.sleep-7",
                        "https://proxy.example.edu/login?qurl=https%3A%2F%2Fdoi.org%2F10.5555%2Fnewt.sleep-7",
                        "https://journals.example.org/doi/full/10.5555/newt.sleep-7",
                        "DOI 10.5555/newt.sleep-7",
                        "newts doi: 10.5555/newt.sleep-7.",
                        "newt.sleep"))
                .allSatisfy(query -> assertThat(search(query)).as(query).containsExactly("Newts"));
    }

    @Test
    void exactMatchComesFirst() {
        Stream.of("1", "10", "11").forEach(number -> withDoi("Tea " + number, "10.5555/tea." + number));
        assertThat(search("10.5555/tea.1")).containsExactly("Tea 1", "Tea 11", "Tea 10");
    }

    @Test
    void lettersThatAreNoAccentedOnesAreFoundByTheirPlainSpelling() {
        String title = "Crohn’s disease and TGF-β in Tromsø, Łódź, Straße and Москва";
        accepted(submit(title));
        accepted(submit("Newts"));
        assertThat(Stream.of(
                        "Tromso",
                        "Tromsoe",
                        "Lodz",
                        "Strasse",
                        "STRAßE",
                        "Crohns",
                        "Crohn's",
                        "TGF-beta",
                        "tgf-β",
                        "Москва",
                        "Moskva"))
                .allSatisfy(query -> assertThat(search(query)).as(query).containsExactly(title));
    }

    @Test
    void awardBringsNoOtherAwardsPapers() {
        accepted(submit("Short", grant("2045678"), grant("123456"), grant("AHA-19-001")));
        accepted(submit("Long", grant("20456789"), grant("R01EY123456"), grant("AHA-19-0011")));
        withDoi("Unfunded", "10.5555/2045678.123456.aha.19.001");
        for (String award : List.of("2045678", "123456", "AHA 19 001")) {
            assertThat(titles(filter("", FundingFilter.of(award, null, null)))).containsExactly("Short");
            assertThat(search(award)).containsExactly("Short");
        }
        assertThat(search("5 R01 EY123456-03")).containsExactly("Long");
        assertThat(search("ey1234")).containsExactly("Long");
    }

    @Test
    void fundersAreOfferedAndSelectTheirPapers() {
        for (String name : List.of("Pond Institute", "Pond Institute of Wales")) {
            URI funder =
                    store.put(new Funder(store.newId("funders"), name, null)).id();
            accepted(submit(
                    name,
                    store.put(new Grant(store.newId("grants"), null, funder, null, List.of()))
                            .id()));
        }
        assertThat(titles(filter("", FundingFilter.of(null, "pond institute", null))))
                .containsExactly("Pond Institute");
        assertThat(catalogue.snapshot().funders()).containsExactly("Pond Institute", "Pond Institute of Wales");
    }

    @Test
    void paperStaysInTheMonthOfItsSubmissionInThePagesZone() {
        now = Instant.parse("2026-12-01T03:00:00Z");
        Deposit failed = deposit(submit("Newts"), DepositStatus.FAILED, record -> record);
        DayRange days =
                new DayRange(LocalDate.of(2026, 11, 1), LocalDate.of(2026, 11, 30), ZoneId.of("America/New_York"));
        CaseFilter november = new CaseFilter("", FundingFilter.ANY, null, null, false, days, false);
        assertThat(titles(november)).containsExactly("Newts");
        now = now.plus(Duration.ofDays(10));
        store.put(failed.with(
                DepositStatus.ACCEPTED, failed.delivery().delivered(now, "").resolved(now, "as accepted, by ines")));
        assertThat(titles(november)).containsExactly("Newts");
        assertThat(catalogue.snapshot().repositories().get(repository).lastDelivery())
                .isNull();
    }

    @Test
    void paperWhoseGrantCannotBeReadIsNotSilentlyLeftOutOfAnAwardsList() throws IOException {
        accepted(submit("Damaged", repository));
        accepted(submit("{'title': 'Newts'}", user("María", "Núñez", null), List.of(grant("2045678")), repository));
        accepted(submit("Toads"));
        CaseFilter award = filter("", FundingFilter.of("2045678", null, null));
        CatalogueSnapshot snapshot = after(INTERVAL);
        CaseList found = snapshot.find(award);
        StringBuilder csv = new StringBuilder();
        CatalogueCsv.write(found, snapshot.undecided(award, found), now, now, csv);
        assertThat(csv.toString().lines())
                .satisfiesExactly(
                        header -> assertThat(header).endsWith(",doi,awards,externalIds,submitter,submitted,asOf"),
                        row -> assertThat(row)
                                .contains("Newts", "2045678,,María Núñez,")
                                .endsWith(now.toString()),
                        row -> assertThat(row).startsWith("unreadable,").contains("it may belong"));
        assertThat(snapshot.undecided(CaseFilter.ALL, snapshot.find(CaseFilter.ALL)))
                .isEmpty();
    }

    @Test
    void anyPartOfAWordIsFoundAndLettersThatAreOnlyNearEachOtherAreNot() {
        accepted(submit("Salamanders of Q7"));
        accepted(submit("Salads and ganders"));
        assertThat(Stream.of("q", "q7", "7", "lama", "lamanders", "SALAMANDERS"))
                .allSatisfy(query -> assertThat(search(query)).as(query).containsExactly("Salamanders of Q7"));
        assertThat(Stream.of("salders", "q8", "salamanderss", "*", "sal*ders"))
                .allSatisfy(query -> assertThat(search(query)).as(query).isEmpty());
        assertThat(search("ü-ö ".repeat(125))).isEmpty();
    }
}
