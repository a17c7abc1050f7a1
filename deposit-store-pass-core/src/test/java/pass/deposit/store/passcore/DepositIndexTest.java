package pass.deposit.store.passcore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DepositIndexTest {
    private final DepositIndex index = DepositIndex.of(List.of(
            row("10", "nihms-id:70", "7"),
            row("11", "deposit-services:7:3"),
            row("12", "deposit-services:7:history"),
            row("13", "deposit-services:70:3"),
            row("14", "deposit-services:notices-told"),
            row("5000", "deposit-services:71:3"))::forEach);

    private static JsonApiRow row(String number, String reference, String... submission) {
        return new JsonApiRow(
                "deposit",
                number,
                JsonApi.JSON.createObjectNode().put("depositStatusRef", reference),
                Map.of("submission", List.of(submission)));
    }

    @Test
    void filterPassesASubmissionsDepositsAndCompanionsAndWhatItMayHaveGainedSince() {
        assertThat(index.filter(List.of("8", "7")))
                .isEqualTo(
                        "id=in=(0,10,11,12),(id>4000;(submission.id>=7;submission.id<=8,depositStatusRef=='deposit-services:*'))");
        assertThat(index.filter(List.of("81", "80")))
                .isEqualTo(
                        "id=in=(0),(id>4000;(submission.id>=80;submission.id<=81,depositStatusRef=='deposit-services:8*'))");
    }

    @Test
    void rowThatIsNotListedHasNoKnownSubmission() {
        assertThat(index.submissionOf("10")).contains("7");
        assertThat(index.submissionOf("14")).isEmpty();
    }
}
