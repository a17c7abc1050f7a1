package pass.deposit.transport.dspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.commons.io.input.NullInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pass.deposit.assembler.ContentSource;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FaultProxy.Effect;
import pass.deposit.sandbox.FaultProxy.Moment;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Gateway.PassOn;
import pass.deposit.sandbox.Waiting;
import pass.deposit.transport.Finding;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportSession;
import tools.jackson.databind.node.ObjectNode;

/** Faults at each single request of a delivery. The tests that kill the service are with those that run the jar. */
@Tag("full")
class DSpaceFaultIT extends DSpaceTrial {
    @Test
    void lostReplyToAnyRequestOfTheStagingLeavesNothingThatASweepDoesNotRemove() throws Exception {
        packEmbargoed(NEXT_YEAR);
        List<String> lost = new ArrayList<>();
        try (Gateway gateway = new Gateway(dspace.port())) {
            for (int nth = 1; ; nth++) {
                int victim = nth;
                gateway.restore();
                gateway.answer(request -> request.number() == victim, PassOn.FIRST, 502);
                Attempt attempt = new Attempt(nth, FIRST.startedAt());
                TransportException failure = catchThrowableOfType(
                        TransportException.class,
                        () -> with(through(gateway.port()), session -> session.commit(session.stage(parcel, attempt))));
                lost.add(gateway.seen().get(nth - 1));
                assertThat(gateway.seen()).as("no request follows a lost reply").hasSize(nth);
                assertThat(failure.kind()).isEqualTo(Kind.NO_REPLY);
                sweep(attempt);
                assertThat(newDrafts()).as("after %s", lost).isEmpty();
                if (gateway.seen().contains("POST /server/api/workflow/workflowitems")) {
                    break;
                }
                assertThat(dspace.items(title)).isEmpty();
            }
        }
        assertThat(lost)
                .filteredOn(request -> request.matches("(POST|PATCH) .*/workspaceitems.*"))
                .hasSize(4);
        assertThat(item().state()).isEqualTo("archived");
    }

    /** The first cuts a reply short. The second keeps its type, and makes a list of every other value. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            (?s)(?<=^.{40}).*                                      ~ ''
            (?<!"type")(?<="):("[^"]*"|true|false|null|[0-9]+)(?=[\\s,}]) ~ :[]
            """)
    void badReplyToAnyRequestGivesAClearErrorOrAWholeItem(String sound, String damaged) throws Exception {
        packEmbargoed(NEXT_YEAR);
        int failures = 0;
        try (Gateway gateway = new Gateway(dspace.port())) {
            for (int nth = 1; nth == 1 || gateway.seen().size() >= nth - 1; nth++) {
                int victim = nth;
                gateway.restore();
                gateway.alterAnswers(
                        request -> request.number() == victim,
                        real -> new Gateway.Answer(
                                real.status(),
                                real.headers(),
                                real.body().replace("\" : ", "\":").replaceAll(sound, damaged)));
                Attempt attempt = new Attempt(nth, FIRST.startedAt());
                try {
                    with(through(gateway.port()), session -> session.commit(session.stage(parcel, attempt)));
                } catch (TransportException e) {
                    assertThat(e).hasMessageContaining("127.0.0.1");
                    failures++;
                }
                sweep(attempt);
                assertThat(newDrafts()).as("after %s", gateway.seen()).isEmpty();
            }
        }
        assertThat(failures).as("the damage took effect").isGreaterThan(4);
        assertThat(dspace.items(title)).isNotEmpty().allSatisfy(item -> {
            assertThat(item.state()).isEqualTo("archived");
            assertThat(item.files()).extracting("publicNow").containsExactly(false, false);
        });
    }

    @Test
    void loginThatEndsBeforeAnyRequestCostsNoAttempt() throws Exception {
        packEmbargoed(NEXT_YEAR);
        try (Gateway gateway = new Gateway(dspace.port())) {
            int deliveries = 0;
            for (int nth = 2; nth < 60; nth++) {
                int victim = nth;
                gateway.restore();
                gateway.beforeEach(request -> {
                    if (request.number() == victim) {
                        dspace.endLogins();
                    }
                });
                deliver(through(gateway.port()));
                deliveries++;
                if (gateway.seen().size() < nth) {
                    break;
                }
            }
            assertThat(dspace.items(title))
                    .hasSize(deliveries)
                    .hasSizeGreaterThan(15)
                    .allSatisfy(item -> {
                        assertThat(item.state()).isEqualTo("archived");
                        assertThat(item.files()).extracting("publicNow").containsExactly(false, false);
                    });
        }
        assertThat(newDrafts()).isEmpty();
    }

    @Test
    void tokenThatExpiresBetweenStagingAndCommitIsRenewed() throws Exception {
        // DSpace adds a minute's grace, so a token lasts five seconds.
        try (AutoCloseable unused = dspace.set("jwt.login.token.expiration", "-55000");
                Gateway gateway = new Gateway(dspace.port())) {
            with(through(gateway.port()), session -> {
                Staged staged = session.stage(parcel, FIRST);
                Waiting.pause(Duration.ofSeconds(6));
                gateway.restore();
                return session.commit(staged);
            });

            assertThat(gateway.seen())
                    .containsSubsequence(
                            "POST /server/api/workflow/workflowitems",
                            "POST /server/api/authn/login",
                            "POST /server/api/workflow/workflowitems");
        }
        assertThat(item().state()).isEqualTo("archived");
    }

    /** DSpace answers 401 without reading the file, so all that the client sees is a broken connection. */
    @Test
    void loginThatEndsJustBeforeALargeUploadCostsNoAttempt() throws Exception {
        pack(Map.of(), file -> zeros(60 << 20), manuscript);
        try (FaultProxy proxy = new FaultProxy(dspace.port())) {
            FaultProxy.Fault fault =
                    proxy.on(Moment.BEFORE, "^POST \\S+/workspaceitems/\\d", Effect.NONE, dspace::endLogins);
            deliver(through(proxy.port()));
            fault.awaitStrike();
        }
        assertThat(item().files()).extracting("size").containsExactly(60L << 20);
    }

    @Test
    void fileBeyondTheShippedLimitIsNoOutageAndNamesTheLimit() throws Exception {
        pack(Map.of(), file -> zeros(513 << 20), manuscript);

        TransportException failure = failure(binding());

        assertThat(failure).hasMessageContainingAll("paper.pdf", "max-file-size");
        assertThat(failure.kind()).isIn(Kind.REFUSED, Kind.SERVER_ERROR);
        sweep(FIRST);
        assertThat(newDrafts()).isEmpty();
    }

    private static ContentSource.Content zeros(int size) {
        return new ContentSource.Content(size, new NullInputStream(size));
    }

    @ParameterizedTest
    @CsvSource({"urn:UUID:,MD5", "urn:,bytes"})
    void fileThatIsDamagedOnTheWayIsNeverCommitted(String damage, String reason) throws Exception {
        try (Gateway gateway = new Gateway(dspace.port())) {
            gateway.alterRequestBodies(body -> body.replace("urn:uuid:", damage));

            assertThat(failure(through(gateway.port())))
                    .hasMessageContainingAll("paper.pdf", reason, "but it has 45 bytes")
                    .extracting("kind")
                    .isEqualTo(Kind.SERVER_ERROR);
        }
        assertThat(newDrafts()).hasSize(1);
        sweep(FIRST);
        assertThat(newDrafts()).isEmpty();
    }

    @Test
    void draftThatDSpaceFindsIncompleteIsRefusedInItsOwnWords() throws Exception {
        try (Gateway gateway = new Gateway(dspace.port())) {
            gateway.alterRequestBodies(body -> body.replace("\"value\":\"true\"", "\"value\":\"false\""));

            assertThat(failure(through(gateway.port())))
                    .hasMessageContaining("error.validation.license.notgranted at /sections/license")
                    .extracting("kind")
                    .isEqualTo(Kind.REFUSED);
        }
        sweep(FIRST);
    }

    @Test
    void sweepFindsADraftOnAnyPageOutlastsALostReplyAndLeavesOtherDepositsAlone() throws Exception {
        List<Staged> all = stageAtOnce(12);
        ObjectNode elsewhere = to(DSpaceServer.Collection.REVIEWED);
        with(elsewhere, session -> session.stage(parcel, new Attempt(1, FIRST.startedAt())));
        List<Attempt> attempts = IntStream.rangeClosed(1, all.size())
                .mapToObj(number -> new Attempt(number, FIRST.startedAt()))
                .toList();
        try (Gateway gateway = new Gateway(dspace.port())) {
            gateway.answer(request -> request.number() == 4, PassOn.FIRST, 502);
            with(through(gateway.port()), session -> session.sweep(parcel, attempts));
        }
        assertThat(newDrafts()).hasSize(1);
        with(elsewhere, session -> session.sweep(parcel, attempts));
        assertThat(newDrafts()).isEmpty();
    }

    @Test
    void recordedIdThatIsNowAnotherItemsIsNeitherCommittedNorDiscarded() throws TransportException {
        Staged another = stage(FIRST);
        Staged stale = new Staged(another.reference().replaceFirst("#.*", "#" + UUID.randomUUID()), another.size());

        assertThat(inquire(stale)).isInstanceOf(Finding.NoTrace.class);
        assertThatThrownBy(() -> commit(stale)).hasMessageContaining("no draft any more");
        try (TransportSession session = transport(binding()).open()) {
            assertThatThrownBy(() -> session.discard(stale)).hasMessageContaining("no draft any more");
        }
        assertThat(inquire(another)).isEqualTo(new Finding.Waiting());
        sweep(FIRST);
    }
}
