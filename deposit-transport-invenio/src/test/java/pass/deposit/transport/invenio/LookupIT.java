package pass.deposit.transport.invenio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.assembler.Fixtures;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.transport.ItemLookup;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;

@Tag("invenio")
class LookupIT extends InvenioTrial {
    @Test
    void recordIsDescribedToAnyAccountAndOnlyTheServerSaysThatThereIsNone() throws IOException, TransportException {
        pack(Fixtures.submission(Map.of("title", title, "doi", "10.5555/newt.7")));
        String id = send(binding()).id();
        URI address = URI.create("https://records.example/records/" + id + "?preview=0");

        assertThat(transport(server.newAccount().binding()).lookUp(address))
                .isInstanceOfSatisfying(ItemLookup.Found.class, found -> {
                    assertThat(found.titles()).containsExactly(title);
                    assertThat(found.identifiers()).contains("10.5555/newt.7");
                    assertThat(found.pages().get(0).toString()).endsWith("/records/" + id);
                });
        Transport transport = transport(binding());
        assertThat(transport.lookUp(URI.create("https://records.example/records/aaaaa-aaaaa")))
                .isInstanceOf(ItemLookup.Missing.class);
        assertThat(transport.lookUp(URI.create("https://records.example/records/")))
                .isInstanceOf(ItemLookup.Missing.class);
        assertThat(transport.lookUp(URI.create("https://doi.example/10.5555/records.7")))
                .isInstanceOf(ItemLookup.Elsewhere.class);
        proxy.setOutage(FaultProxy.Effect.CUT);
        assertThatThrownBy(() -> transport.lookUp(address)).isInstanceOf(TransportException.class);
    }
}
