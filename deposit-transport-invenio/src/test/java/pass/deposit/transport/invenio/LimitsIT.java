package pass.deposit.transport.invenio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pass.deposit.assembler.ContentSource;
import pass.deposit.assembler.Fixtures;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FaultProxy.Effect;
import pass.deposit.sandbox.FaultProxy.Moment;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Gateway.Answer;
import pass.deposit.sandbox.Gateway.PassOn;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.transport.LastCheck;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;
import pass.deposit.transport.TransportSession;
import pass.deposit.transport.contract.Plugins;
import tools.jackson.databind.node.ObjectNode;

/** The server's limits on requests, files and bytes. */
@Tag("invenio")
class LimitsIT extends InvenioTrial {
    private static final String RATE = "RATELIMIT_AUTHENTICATED_USER";

    /** InvenioRDM counts requests for each user agent, so each test has an allowance of its own. */
    private final String agent = UUID.randomUUID().toString();

    @Override
    protected Transport transport(ObjectNode binding) {
        return Plugins.transport(
                binding,
                new TransportContext(Waiting.PATIENCE, Waiting.PATIENCE, 4 << 20, agent, name -> Optional.empty()));
    }

    private void packZeros(int files, long size) throws IOException {
        parcel = Samples.parcel(
                assembler(),
                Fixtures.submission(Samples.files(files)),
                file -> new ContentSource.Content(size, new ByteArrayInputStream(new byte[(int) size])),
                Fixtures.NOW,
                folder);
    }

    /** Uses the allowance up, as another instance would. */
    private void useUpAllowance() {
        HttpResponse<Void> reply;
        do {
            reply = Web.exchange(
                    Web.to(URI.create(server.api() + "/me"))
                            .setHeader("User-Agent", agent)
                            .header("Authorization", "Bearer " + account.token()),
                    HttpResponse.BodyHandlers.discarding());
        } while (reply.statusCode() == 200);
        assertThat(reply.statusCode()).isEqualTo(429);
    }

    @Test
    void refusedUploadAndRefusedPublicationAreMadeAgainAfterTheWait() throws Exception {
        packZeros(1, 30_000_000);
        server.set(Map.of(RATE, "10 per 4 second"));
        List<FaultProxy.Fault> faults = Stream.of("^PUT \\S+/content ", "/actions/publish")
                .map(request -> proxy.on(Moment.BEFORE, request, Effect.NONE, this::useUpAllowance))
                .toList();
        send(binding());
        faults.forEach(FaultProxy.Fault::awaitStrike);
        assertThat(statuses()).containsExactly("published");
        assertThat(proxy.requests().stream().filter(request -> request.contains("/actions/publish")))
                .as("no request is made while the server asks for none")
                .hasSizeBetween(1, 2);
    }

    @Test
    void lastCheckIsMadeAgainAfterAWait() throws Exception {
        try (Gateway gateway = new Gateway(server.port());
                TransportSession session =
                        transport(account.bindingThrough(gateway.port())).open()) {
            Staged staged = session.stage(parcel, FIRST);
            // InvenioRDM's own words, from a gateway so that no window can end too soon.
            gateway.answer(
                    Gateway.matching("/publish"),
                    PassOn.NEVER,
                    Answer.of(429, "application/json", "{\"message\": \"2 per 1 second\", \"status\": 429}"));
            gateway.forgetRequests();
            LastCheck holdDuringTheWait = () -> {
                if (!gateway.seen().isEmpty()) {
                    throw new TransportException(Kind.UNAVAILABLE, "a hold").at(Reach.NOT_BEGUN);
                }
            };

            assertThatThrownBy(() -> session.commit(staged, holdDuringTheWait))
                    .hasMessage("a hold")
                    .extracting("reach")
                    .isEqualTo(Reach.UNSTATED);
            assertThat(gateway.seen()).hasSize(1);
        }
    }

    @Test
    void waitEndsWhenTheLeaseIsLost() {
        server.set(Map.of(RATE, "2 per 50 minute"));
        useUpAllowance();
        parcel = new Parcel(parcel.spooled(), () -> proxy.requests().isEmpty());
        assertThat(failure(binding())).hasMessageContaining("no longer holds");
        assertThat(proxy.requests()).hasSize(1);
    }

    @Test
    void waitOfMoreThanAnHourIsLeftToTheRetries() throws Exception {
        server.set(Map.of(RATE, "2 per day"));
        useUpAllowance();
        TransportException failure = failureThatLeavesNothing(binding());
        assertThat(failure.kind()).isEqualTo(Kind.UNAVAILABLE);
        assertThat(failure).hasMessageContainingAll("429", "2 per 1 day", RATE);
    }

    @Test
    void moreFilesThanARecordMayHaveFailBeforeAnyIsSent() throws Exception {
        pack(Fixtures.submission(Samples.files(101)));
        TransportException failure = failureThatLeavesNothing(binding());
        assertThat(failure.kind()).isEqualTo(Kind.REFUSED);
        assertThat(failure)
                .hasMessageContainingAll("101 files", "exceeding the max amount per record", "Have the limit raised");
        assertThat(proxy.requests()).noneMatch(request -> request.startsWith("PUT"));
    }

    /** The limits are lowered from 10 GB. Each file is still more than the server reads before it hangs up. */
    @ParameterizedTest
    @CsvSource({
        "RDM_FILES_DEFAULT_QUOTA_SIZE, 45000000, file-1.pdf, Bucket quota exceeded",
        "RDM_FILES_DEFAULT_MAX_FILE_SIZE, 20000000, file-0.pdf, Maximum file size exceeded",
        "FILES_REST_DEFAULT_MAX_FILE_SIZE, 20000000, file-0.pdf, FILES_REST_DEFAULT_MAX_FILE_SIZE"
    })
    void moreBytesThanARecordMayHaveFailWithTheReason(String setting, long limit, String file, String reason)
            throws Exception {
        packZeros(2, 30_000_000);
        server.set(Map.of(setting, limit));
        TransportException failure = failureThatLeavesNothing(account.binding());
        assertThat(failure).hasMessageContainingAll(file, "30000000 bytes", reason);
        assertThat(failure.kind()).isEqualTo(Kind.REFUSED);
    }

    @Test
    void emptyFileArrives() throws Exception {
        packZeros(2, 0);
        send(binding());
        assertThat(account.held().get(0).md5s()).containsEntry("file-0.pdf", "d41d8cd98f00b204e9800998ecf8427e");
    }
}
