package pass.deposit.transport.invenio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.assembler.Fixtures;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.InvenioAccount;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.transport.FoundItem;
import pass.deposit.transport.TransportException;
import tools.jackson.databind.node.ObjectNode;

@Tag("invenio")
class SearchIT extends InvenioTrial {
    private final String doi =
            "10.1002/(SICI)Newt-" + UUID.randomUUID().toString().substring(0, 8) + "<1::AID>3.0.CO;2-O";

    @Test
    void recordsOfThePaperAreFoundInAnySpellingAndOthersAreNot() throws IOException, TransportException {
        pack(Fixtures.submission(Map.of("title", title, "doi", doi)));
        stage(SECOND);
        byAnotherUser("related_identifiers", "cites", "doi", doi);
        byAnotherUser("related_identifiers", "isversionof", "doi", doi + "1");
        List<String> same = List.of(
                byAnotherUser("related_identifiers", "isidenticalto", "doi", doi.toUpperCase(Locale.ROOT)),
                byAnotherUser(
                        "related_identifiers",
                        "isversionof",
                        "url",
                        "https://doi.org/" + InvenioApi.encode(doi).replace("%2F", "/")),
                byAnotherUser("identifiers", null, "doi", doi),
                send(binding()).id());

        List<FoundItem> found =
                Waiting.forValue(() -> find(doi.toLowerCase(Locale.ROOT)), items -> items.size() >= same.size());
        assertThat(found).extracting(FoundItem::id).containsExactlyInAnyOrderElementsOf(same);
        assertThat(found).allMatch(item -> item.page().toString().endsWith("/records/" + item.id()));
        assertThat(found).extracting(FoundItem::title).contains(title);
        assertThat(find("10.5555/\"none\\ OR *:*" + "x".repeat(300))).isEmpty();
    }

    @Test
    void searchThatGetsNoAnswerIsNotAnEmptyOne() {
        proxy.setOutage(FaultProxy.Effect.CUT);
        assertThatThrownBy(() -> transport(binding()).findByDoi(doi))
                .isInstanceOf(TransportException.class)
                .hasMessageNotContaining("&q=");
    }

    private List<FoundItem> find(String wanted) {
        try {
            return transport(binding()).findByDoi(wanted).orElseThrow();
        } catch (TransportException e) {
            throw new AssertionError(e);
        }
    }

    private String byAnotherUser(String list, String relation, String scheme, String identifier) {
        InvenioAccount other = server.newAccount();
        ObjectNode draft = (ObjectNode) Web.JSON.readTree(Samples.DRAFT.formatted("Another record"));
        ObjectNode entry = draft.withObject("/metadata").putArray(list).addObject();
        entry.put("scheme", scheme).put("identifier", identifier);
        if (relation != null) {
            entry.putObject("relation_type").put("id", relation);
        }
        String id = other.send("POST", "/records", draft.toString()).path("id").asString();
        other.send("POST", "/records/" + id + "/draft/actions/publish", "{}");
        return id;
    }
}
