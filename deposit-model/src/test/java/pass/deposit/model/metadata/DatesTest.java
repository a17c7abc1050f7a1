package pass.deposit.model.metadata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.ZoneOffset;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.content.UnusableSubmissionException;

class DatesTest {
    private static final String END = "Embargo-end-date";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2027-06-29T22:00:00.000Z                          | true
            2027-06-29T18:30:00Z                              | true
            2027-06-29T11:00:00+00:00                         | true
            2027-06-29 22:00 UTC                              | true
            Tue, 29 Jun 2027 22:00:00 GMT                     | true
            2027-06-29T23:00:00-04:00                         | true
            6/29/2027, 10:00:00 PM UTC                        | true
            2027-06-30T04:00:00.000Z                          | false
            2027-06-30T00:00:00Z                              | false
            2027-06-30T00:00:00+02:00                         | false
            2027-06-30T15:00:00                               | false
            Wed Jun 30 2027 00:00:00 GMT+0200 (Central Europe) | false
            06/30/27                                          | true
            6-30-27                                           | true
            30.06.27                                          | true
            30-Jun-27                                         | true
            Jun 30, '27                                       | true
            """)
    void embargoEndsOnTheDayThatWasMeantWithAWarningIfThatIsAssumed(String text, boolean warned) {
        Reading reading = Reading.of(END, text);
        assertThat(reading.article().embargoEnd()).isEqualTo("2027-06-30");
        assertThat(reading.warnings()).hasSize(warned ? 1 : 0).allMatch(warning -> warning.endsWith("as 2027-06-30."));
    }

    @ParameterizedTest
    @ValueSource(strings = {"03/04/27", "27-06-30", "06/31/27", "6/27", "6/30/7"})
    void shortDateWithTwoReadingsOrNoneIsRefused(String text) {
        assertThatThrownBy(() -> Reading.of(END, text))
                .isInstanceOf(UnusableSubmissionException.class)
                .hasMessageContainingAll(text, "yyyy-MM-dd");
    }

    @ParameterizedTest
    @CsvSource({
        "11/23/26,2026-11-23,2026-11-23",
        "11/23/98,1998-11-23,1998-11-23",
        "03/04/26,2026,2026-03-04",
        "2026-6,2026-06,2026-06-01",
        "2026-6-undefined,2026-06,2026-06-01",
        "2026,2026,2026-01-01",
        "2026-05-31T22:00:00.000Z,2026-06-01,2026-06-01",
        "2026-06-01T15:23:11Z,2026-06-01,2026-06-01"
    })
    void publicationDateKnowsItsPrecision(String text, String iso, LocalDate earliest) {
        assertThat(Reading.of("publicationDate", text).article().published())
                .matches(date -> date.iso().equals(iso) && date.earliest().equals(earliest));
    }

    @Property(seed = "21")
    void midnightInAnyZoneIsNeverReadAsAnEarlierDay(
            @ForAll @IntRange(min = 2, max = 900) int days, @ForAll @IntRange(min = -48, max = 56) int quarterHours) {
        LocalDate meant = Reading.TODAY.plusDays(days);
        String utc = meant.atStartOfDay(ZoneOffset.ofTotalSeconds(quarterHours * 900))
                .toInstant()
                .toString();
        // Ten or more hours behind UTC, midnight is the same moment as the next midnight on the date line's other side.
        assertThat(Reading.of(END, utc).article().embargoEnd())
                .isEqualTo(quarterHours > -40 ? meant : meant.plusDays(1));
    }
}
