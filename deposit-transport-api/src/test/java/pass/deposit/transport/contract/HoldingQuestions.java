package pass.deposit.transport.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Optional;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Web;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;

/** Asks about one item as an audit would. */
public record HoldingQuestions(Transport transport, DeliveredItem item) {

    public HoldingQuestions(Transport transport, Receipt receipt) {
        this(transport, new DeliveredItem(receipt.statusRef(), receipt.item(), receipt.itemId(), null));
    }

    /** As for a Deposit that other software made, whose copy has this address. */
    public HoldingQuestions knownOnlyAt(String address) {
        return new HoldingQuestions(transport, new DeliveredItem(null, URI.create(address), null, null));
    }

    public HoldingQuestions knownOnlyByStatusRef() {
        return new HoldingQuestions(transport, new DeliveredItem(item.statusRef(), null, null, null));
    }

    public Holding holding() throws TransportException {
        return transport.holding(item);
    }

    public Holding.Held held() throws TransportException {
        Holding holding = holding();
        assertThat(holding).isInstanceOf(Holding.Held.class);
        return (Holding.Held) holding;
    }

    /** Nothing if the depositor may not read it. */
    public Optional<byte[]> download(HeldFile file) throws TransportException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        return transport.download(file, bytes) ? Optional.of(bytes.toByteArray()) : Optional.empty();
    }

    public static int statusForVisitor(URI address) {
        return Web.exchange(Web.to(address), HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }

    /** Whichever request a gateway answers in the repository's place, for good, the transport must give no result. */
    public void assertNothingIsLearntFrom(Gateway gateway) throws TransportException {
        // The first question may include a login, and others that are asked only once.
        holding();
        gateway.restore();
        holding();
        List<String> requests = gateway.seen();
        assertThat(requests).isNotEmpty().allMatch(line -> line.startsWith("GET "));
        for (String line : requests.stream().distinct().toList()) {
            for (int status : List.of(200, 403, 404, 410, 503)) {
                gateway.answer(request -> request.line().equals(line), Gateway.PassOn.NEVER, status);
                assertThatExceptionOfType(TransportException.class)
                        .as("%s to %s", status, line)
                        .isThrownBy(this::holding);
                gateway.restore();
            }
        }
    }

    /** A gateway's page must pass neither for the file's bytes nor for the repository's refusal. */
    public void assertNoDownloadIsMadeUpBy(Gateway gateway, HeldFile file) {
        for (int status : List.of(200, 403, 404)) {
            gateway.answer(Gateway.matching("/content"), Gateway.PassOn.NEVER, status);
            assertThatExceptionOfType(TransportException.class).isThrownBy(() -> download(file));
            gateway.restore();
        }
    }
}
