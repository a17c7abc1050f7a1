package pass.deposit.operations.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pass.deposit.model.Funder;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.Person;

class FundingFilterTest {
    private static final Person PI =
            new Person("María", "José", "Núñez-Müller", null, "maria@example.edu", null, "0000-0002-1825-0097", false);
    private static final Funding AWARD = new Funding(
            new Award(
                    "R01EY000617",
                    "The Pond & Stream Institute (PSI)",
                    "example.edu:funder:300865",
                    PI,
                    List.of(Person.named("Kenji Okafor"))),
            new Funder(URI.create("urn:lake"), "Lake University", null));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            R01EY000617 | 5 r01 ey000617-04A1      | true
            R01EY000617 | NIH grant R01-EY-000617  | true
            R01EY000617 | K99EY000001; R01EY000617 | true
            R01EY000617 | 000617                   | false
            R01EY000617 | R21EY000617              | false
            R01EY123456 | 123456                   | false
            2045678     | NSF 2045678              | true
            20456789    | 2045678                  | false
            12045678    | 2045678                  | false
            AHA-19-001  | AHA 19 001               | true
            AHA-19-0011 | AHA 19 001               | false
            """)
    void awardMatchesWholeInAnySpelling(String number, String asked, boolean matches) {
        assertThat(FundingFilter.of(asked, null, null)
                        .admits(new Funding(new Award(number, null, null, null, List.of()), null)))
                .isEqualTo(matches);
    }

    @ParameterizedTest
    @CsvSource({
        "pond and stream institute, true",
        "psi, true",
        "lake university, true",
        "The Pond & Stream Institute (PSI), true",
        "300865, true",
        "example.edu:funder:300865, true",
        "Stream Institute, false",
        "30086, false",
        "???, false"
    })
    void funderMatchesByItsWholeNameOrKey(String asked, boolean matches) {
        assertThat(FundingFilter.of(null, asked, null).admits(AWARD)).isEqualTo(matches);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nunez                                 | true
            Mueller, Maria                        | true
            K. Okafor                             | true
            MARIA@example.edu                     | true
            https://orcid.org/0000-0002-1825-0097 | true
            Nun                                   | false
            Maria Okafor                          | false
            ria@example.edu                       | false
            ???                                   | false
            """)
    void investigatorIsThePiOrACoPi(String asked, boolean matches) {
        assertThat(FundingFilter.of(null, null, asked).admits(AWARD)).isEqualTo(matches);
    }

    @Test
    void oneAwardMustMeetAllConditions() {
        List<Funding> awards =
                List.of(AWARD, new Funding(new Award("2045678", "Reed Trust", null, null, List.of()), null));
        assertThat(FundingFilter.of("2045678", "Reed Trust", " ").admitsAny(awards))
                .isTrue();
        assertThat(FundingFilter.of("2045678", "PSI", null).admitsAny(awards)).isFalse();
        assertThat(FundingFilter.ANY.admitsAny(List.of())).isTrue();
    }

    @Test
    void whatIsNoNumberIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FundingFilter.of("N/A", null, null))
                .withMessage("\"N/A\" is not an award's number.");
    }
}
