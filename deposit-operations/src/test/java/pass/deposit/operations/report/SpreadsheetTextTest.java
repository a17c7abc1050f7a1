package pass.deposit.operations.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadsheetTextTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"0012345", "123456789012345678", "1E5", "19-001", "3/4", "MAR-21", "1.10", "(12)", "50%", "TRUE"
            })
    void whatASpreadsheetWouldChangeGetsATab(String text) {
        assertThat(SpreadsheetText.literal(text)).isEqualTo("\t" + text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+41 newts", "-5", "@home", " =1"})
    void whatItWouldRunGetsAnApostrophe(String text) {
        assertThat(SpreadsheetText.literal(text)).isEqualTo("'" + text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2045678", "R01 AB123456", "10.5555/tea.1", "María Núñez", "May", "PMC0765", ""})
    void allElseStaysAsItIs(String text) {
        assertThat(SpreadsheetText.literal(text)).isEqualTo(text);
    }
}
