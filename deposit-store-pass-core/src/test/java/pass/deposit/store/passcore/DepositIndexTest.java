package pass.deposit.store.passcore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DepositIndexTest {
    private final DepositIndex index = new DepositIndex();

    private void add(String number, String reference, String... submission) {
        index.add(new JsonApiRow(
                "deposit",
                number,
                JsonApi.JSON.createObjectNode().put("depositStatusRef", reference),
                Map.of("submission", List.of(submission))));
    }

    @Test
    void candidatesAreASubmissionsDepositsAndCompanionsAndWhatIsRecent() {
        add("10", "nihms-id:70", "7");
        add("11", "deposit-services:7:3");
        add("12", "deposit-services:7:history");
        add("13", "deposit-services:70:3");
        add("5000", "deposit-services:notices-told");

        assertThat(index.candidates(Stream.of("7", "8"))).isEqualTo("(id=in=(10,11,12),id>4000)");
        assertThat(index.candidates(Stream.of("8"))).isEqualTo("id>4000");
    }
}
