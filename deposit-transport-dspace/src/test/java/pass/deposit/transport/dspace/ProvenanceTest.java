package pass.deposit.transport.dspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pass.deposit.dspace.Provenance;
import pass.deposit.sandbox.DSpaceRestConfigs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.Waiting;
import pass.deposit.transport.contract.Plugins;
import tools.jackson.databind.node.ObjectNode;

class ProvenanceTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Step: review Rejected by Kit Sample(kit@example.org), reason: Too wet on 2030-03-10T14:07:09Z (GMT) | Too wet
            Rejected by Kit Sample (kit@example.org), reason: Ask kit@example.org. Kit Sample | Ask (address left out). the reviewer
            Rejected by Kit Sample, reason: Rejected by mistake. The reason: none             | Rejected by mistake. The reason: none
            Rejected by Kit Sample(kit@example.org), reason:  on 2030-03-10T14:07:09Z (GMT)   | none was given
            Rejected by Kit Sample(kit@example.org)                                           | none was given
            Submitted by Noor Example (noor@example.org)                                      |
            """)
    void onlyTheReasonOfARejectionIsKept(String note, String reason) {
        assertThat(new Provenance(List.of("Rejected by Lu, reason: earlier", note)).rejection())
                .isEqualTo(Optional.ofNullable(reason));
    }

    @Test
    void errorPageThatQuotesANoteNamesNobody() {
        try (FakeWeb server = new FakeWeb()) {
            server.answer(
                    "/api/authn/login",
                    500,
                    "Bad value: Approved for entry into archive by Kit Sample(kit@example.org). Tell lu@example.org");
            ObjectNode binding =
                    DSpaceRestConfigs.binding(1, DSpaceServer.Collection.DIRECT).put("api-url", server.url("/api"));

            assertThatThrownBy(() -> Plugins.transport(binding, Plugins.context(Waiting.PATIENCE, Map.of()))
                            .open())
                    .hasMessageContaining("archive by someone. Tell (address left out)");
        }
    }
}
