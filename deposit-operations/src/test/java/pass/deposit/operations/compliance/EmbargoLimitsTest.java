package pass.deposit.operations.compliance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.settings.ConfigurationException;

class EmbargoLimitsTest extends ComplianceFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Reed Trust=12                              | 2030-10-15 | 2031-10-15 |
            Reed Trust=12                              | 2030-10-15 | 2031-10-16 | Yes
            the reed trust = 12 months; Pond=0         | 2030-10-15 | 2031-10-16 | Yes
            Reed Trust=12                              | 2030-10    | 2031-10-16 | Perhaps
            Reed Trust=12                              | 2030-10    | 2031-11-01 | Yes
            Reed Trust=12                              | ''         | 2032-01-01 | Perhaps
            Reed Trust=12                              | 2030-10-15 | some day   | Perhaps
            Reed Trust=0                               | 2030-10-15 | ''         |
            Reed Trust=12; Reed Trust=0 from 2030-11-30 | 2030-10-15 | 2031-01-01 | Yes
            Reed Trust=12; Reed Trust=0 from 2030-12-01 | 2030-10-15 | 2031-01-01 |
            Reed=0                                     | 2030-10-15 | 2035-01-01 |
            ''                                         | 2030-10-15 | 2035-01-01 |
            """)
    void embargoIsMeasuredFromPublication(String configured, String published, String end, String flag) {
        limits = configured;
        submit(
                "{'title': 'Newts', 'publicationDate': '%s', 'Embargo-end-date': '%s'}".formatted(published, end),
                List.of(grant("1", "Reed Trust")),
                archive);
        assertThat(report().rows()
                        .map(row -> row.beyondLimit() == null
                                ? null
                                : row.beyondLimit().replaceFirst(":.*", "")))
                .containsExactly(flag);
    }

    @Test
    void limitThatMeetsNoFunderIsPointedOut() {
        limits = "Reed Trust=1; Reed Trsut=6";
        submit("Newts", grant("1", "Reed Trust"));
        assertThat(report().limits())
                .containsExactly("Reed Trust: 1 month", "Reed Trsut: 6 months (no paper has a funder of this name)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Reed", "Reed=1y", "Reed=-1", "Reed=6, Pond=12", "Reed=6 from 2030-02-30", "Reed=6; REED=12"})
    void mistakeNamesTheVariable(String configured) {
        limits = configured;
        assertThatThrownBy(this::report)
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("PASS_DEPOSIT_COMPLIANCE_LONGEST_EMBARGO");
    }
}
