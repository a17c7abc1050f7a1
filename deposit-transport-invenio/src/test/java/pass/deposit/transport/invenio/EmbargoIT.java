package pass.deposit.transport.invenio;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.assembler.Fixtures;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.InvenioAccount;
import pass.deposit.transport.Finding;
import pass.deposit.transport.PublicView;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportSession;

/** Embargoes, judged by what a visitor can read. */
@Tag("invenio")
class EmbargoIT extends InvenioTrial {
    private static final String END = "2099-01-15";

    @BeforeEach
    void embargoThePackage() throws IOException {
        pack(Fixtures.submission(Map.of("under-embargo", true, "Embargo-end-date", END)));
    }

    @Test
    void filesAreClosedUntilTheDayAndTheDepositWaitsForTheProof() throws Exception {
        Delivered delivered = send(binding());
        assertThat(delivered.receipt().accepted()).isFalse();
        assertThat(account.get("/records/" + delivered.id())
                        .at("/access/embargo/until")
                        .asString())
                .isEqualTo(END);

        String statusRef = requireNonNull(delivered.receipt().statusRef());
        assertThat(transport(binding()).status(statusRef, null))
                .isEqualTo(new RemoteStatus("published", delivered.receipt().item(), true, null));
        PublicView view = transport(binding()).publicView(statusRef, null).orElseThrow();
        assertThat(view.files()).extracting(PublicView.File::name).containsExactly("paper.pdf");
        assertThat(statusForVisitor(view.files().get(0).address())).isEqualTo(403);
        assertThat(statusForVisitor(view.openToAll())).isEqualTo(200);
        assertThat(statusForVisitor(URI.create(statusRef)))
                .as("the description")
                .isEqualTo(200);
    }

    @Test
    void droppedEmbargoIsAFailure() throws Exception {
        editBeforeReadBack(draft -> draft.set("access", AccessRule.open()));
        TransportException failure = failureThatLeavesNothing(binding());
        assertThat(failure.kind()).isEqualTo(Kind.REFUSED);
        assertThat(failure)
                .hasMessageContainingAll(
                        "an embargo until " + END, "but has a public record, public files and no embargo");
    }

    @Test
    void draftThatWasOpenedWhileItWaitedIsNotPublished() throws Exception {
        Staged staged = stage(FIRST);
        edit(id(staged), draft -> draft.set("access", AccessRule.open()));
        assertThatThrownBy(() -> commit(staged)).hasMessageContaining("an embargo until " + END);
        assertThat(statuses()).containsExactly("draft");

        account.send("POST", "/records/" + id(staged) + "/draft/actions/publish", "{}");
        assertThat(inquire(staged))
                .as("if a person publishes it, the embargo must still be proved")
                .isInstanceOfSatisfying(
                        Finding.Committed.class,
                        found -> assertThat(found.receipt().accepted()).isFalse());
    }

    @Test
    void embargoThatEndsBeforeTheUploadIsNotSent() throws Exception {
        packEmbargoThatHasEnded();
        assertThat(statusForVisitor(send(binding()).id(), "paper.pdf")).isEqualTo(200);
    }

    @Test
    void filesAreNeverOpenedOnTheServersWordThatTheDayHasCome() throws Exception {
        packEmbargoThatHasEnded();
        try (TransportSession session = transportOn("2020-06-01", binding()).open()) {
            assertThatThrownBy(() -> session.stage(parcel, FIRST))
                    .hasMessageContainingAll("Embargo end date must be set to a future date", "clock");
        }
    }

    @Test
    void embargoThatEndsWhileTheDraftWaitsIsTakenOffAtTheCommit() throws Exception {
        Staged staged = stage(FIRST);
        try (TransportSession session = transportOn(END, binding()).open()) {
            session.commit(staged);
        }
        assertThat(statusForVisitor(id(staged), "paper.pdf")).isEqualTo(200);
        assertThat(account.get("/records/" + id(staged)).at("/metadata/title").asString())
                .isEqualTo("Newts asleep");
    }

    @Test
    void embargoThatEndsInReviewDoesNotStopTheCurator() throws Exception {
        InvenioAccount curator = server.newAccount();
        Delivered delivered = send(binding().put("community", curator.newCommunity("public", "open")));
        String statusRef = requireNonNull(delivered.receipt().statusRef());
        transportOn("2099-01-14", binding()).status(statusRef, null);
        assertThat(account.get("/records/" + delivered.id() + "/draft")
                        .at("/access/files")
                        .asString())
                .isEqualTo("restricted");

        edit(delivered.id(), draft -> draft.set("access", AccessRule.until(LocalDate.of(2021, 1, 15))));
        assertThatThrownBy(() -> curator.review(delivered.id(), "accept", "Fine"))
                .hasMessageContaining("future date");
        transport(binding()).status(statusRef, null);
        curator.review(delivered.id(), "accept", "Fine");
        assertThat(statusForVisitor(delivered.id(), "paper.pdf")).isEqualTo(200);
    }

    private void packEmbargoThatHasEnded() throws IOException {
        parcel = Samples.parcel(
                assembler(),
                Fixtures.submission(Map.of("Embargo-end-date", "2021-01-15")),
                Fixtures.CONTENT,
                Instant.parse("2020-06-01T00:00:00Z"),
                folder);
        assertThat(Files.readString(parcel.spooled().file())).contains("restricted");
    }
}
