package pass.deposit.transport.invenio;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.FaultProxy.Effect;
import pass.deposit.sandbox.FaultProxy.Moment;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Gateway.Answer;
import pass.deposit.sandbox.Gateway.PassOn;
import pass.deposit.sandbox.InvenioAccount;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.node.ObjectNode;

/** A community's review, and {@code check}. */
@Tag("invenio")
class CommunityIT extends InvenioTrial {
    private final InvenioAccount curator = server.newAccount();

    private ObjectNode reviewed() {
        return binding().put("community", curator.newCommunity("public", "open"));
    }

    private RemoteStatus status(Receipt receipt) throws TransportException {
        return transport(binding()).status(requireNonNull(receipt.statusRef()), null);
    }

    private DepositStatus verdict(Receipt receipt) throws TransportException {
        return requireNonNull(
                transport(binding()).verdicts().get(status(receipt).state()));
    }

    @Test
    void draftWaitsForTheCuratorAndThenForNobody() throws Exception {
        Delivered delivered = send(reviewed());
        Receipt receipt = delivered.receipt();
        assertThat(receipt).isEqualTo(new Receipt(receipt.statusRef(), null, false, delivered.id()));
        assertThat(status(receipt)).isEqualTo(new RemoteStatus("in_review", null));
        assertThat(verdict(receipt)).isEqualTo(DepositStatus.SUBMITTED);
        assertThat(statusForVisitor(delivered.id(), "paper.pdf")).isEqualTo(404);

        curator.review(delivered.id(), "accept", "Fine");
        assertThat(verdict(receipt)).isEqualTo(DepositStatus.ACCEPTED);
        assertThat(status(receipt).item()).hasPath("/records/" + delivered.id());
        assertThat(statusForVisitor(delivered.id(), "paper.pdf")).isEqualTo(200);

        server.removeRecord(delivered.id());
        assertThat(status(receipt).returnedBecause()).isEqualTo("the record was removed: Retracted");
        assertThat(verdict(receipt)).isEqualTo(DepositStatus.REJECTED);
    }

    /** InvenioRDM lets the owner publish a declined draft. */
    @Test
    void declinedDraftIsRejectedWithTheCuratorsWordsAndNeverPublishedOrRemoved() throws Exception {
        ObjectNode reviewed = reviewed();
        Staged staged = with(reviewed, session -> session.stage(parcel, FIRST));
        assertThat(inquire(staged)).isEqualTo(new Finding.Waiting());
        Receipt receipt = commit(staged);
        assertThat(inquire(staged)).isEqualTo(new Finding.Committed(receipt));
        assertThatThrownBy(() -> commit(staged)).hasMessageContaining("it is in_review");

        curator.review(id(staged), "decline", "<p>Toads &amp; frogs only</p>");
        assertThat(verdict(receipt)).isEqualTo(DepositStatus.REJECTED);
        assertThat(status(receipt).returnedBecause()).isEqualTo("Toads & frogs only");
        assertThatThrownBy(() -> commit(staged)).hasMessageContaining("it is declined");
        Optional<Receipt> swept = with(reviewed, session -> session.sweep(parcel, List.of(FIRST)));
        assertThat(swept).contains(receipt);
        assertThat(statuses()).containsExactly("declined");
    }

    @Test
    void curatorsNameAndAddressAreNoPartOfTheReason() throws Exception {
        Delivered delivered = send(reviewed());

        curator.review(delivered.id(), "decline", "<p>No marsh birds.</p><p>Robin Marsh (rm@example.org)</p>");

        assertThat(status(delivered.receipt()).returnedBecause()).isEqualTo("No marsh birds. [name] ([address])");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/draft/review", "submit-review"})
    void madeUpSuccessIsNoSubmission(String request) {
        try (Gateway gateway = new Gateway(server.port())) {
            gateway.answer(Gateway.matching(request), PassOn.NEVER, Answer.of(202, "application/json", "{}"));

            TransportException failure = failure(
                    account.bindingThrough(gateway.port()).put("community", curator.newCommunity("public", "open")));

            assertThat(failure.kind().hadNoEffect()).isFalse();
            assertThat(account.held()).singleElement().matches(draft -> !draft.isFinished());
        }
    }

    @Test
    void cancelledReviewNeedsAPersonAndIsNotPublishedPastTheCurator() throws Exception {
        Staged staged = with(reviewed(), session -> session.stage(parcel, FIRST));
        Receipt receipt = commit(staged);
        account.review(id(staged), "cancel", "Not yet");
        assertThat(inquire(staged)).isEqualTo(new Finding.Committed(receipt));
        assertThatThrownBy(() -> commit(staged)).hasMessageContaining("it is draft");
        assertThat(status(receipt).returnedBecause()).contains("cancelled");
        assertThat(verdict(receipt)).isEqualTo(DepositStatus.SUBMITTED);

        account.send("DELETE", "/records/" + id(staged) + "/draft", "");
        assertThatThrownBy(() -> status(receipt)).hasMessageContaining("Somebody has deleted the draft");
    }

    @Test
    void revokedTokenIsAnOutageForAPollAndNoVerdict() throws Exception {
        String statusRef = requireNonNull(send(reviewed()).receipt().statusRef());
        Transport revoked = transport(binding().put("api-token", "wrong-Secret-1"));
        TransportException failure =
                catchThrowableOfType(TransportException.class, () -> revoked.status(statusRef, null));
        assertThat(failure.kind()).isEqualTo(Kind.UNAVAILABLE);
        assertThat(failure).hasMessageContaining("INVENIORDM_API_TOKEN");
    }

    @Test
    void accountThatMayCurateIsStillReviewed() throws Exception {
        String own = account.newCommunity("public", "closed");
        ObjectNode community = (ObjectNode) account.get("/communities/" + own);
        community.withObjectProperty("access").put("review_policy", "open");
        account.send("PUT", "/communities/" + own, community.toString());
        send(binding().put("community", community.path("id").asString()));
        assertThat(statuses()).containsExactly("in_review");
    }

    @Test
    void lostReplyToTheSubmissionIsFoundOut() throws Exception {
        Staged staged = with(reviewed(), session -> session.stage(parcel, FIRST));
        proxy.on(Moment.AFTER, "submit-review", Effect.CUT);
        assertThat(catchThrowableOfType(TransportException.class, () -> commit(staged))
                        .kind())
                .isEqualTo(Kind.NO_REPLY);
        assertThat(inquire(staged)).isInstanceOf(Finding.Committed.class);
        assertThat(statuses()).containsExactly("in_review");
    }

    @Test
    void draftThatWasNeverSubmittedIsSwept() throws Exception {
        ObjectNode reviewed = reviewed();
        with(reviewed, session -> session.stage(parcel, FIRST));
        assertThat(statuses()).containsExactly("draft_with_review");
        with(reviewed, session -> session.sweep(parcel, List.of(FIRST)));
        assertThat(statuses()).isEmpty();
    }

    @Test
    void checkTestsTheTokenTheAddressAndTheCommunity() throws Exception {
        assertThat(check(reviewed()).found())
                .contains("accepts the token, and records go to the review of \"Pond Life\"; ");
        assertThatThrownBy(() -> check(reviewed().put("api-token", "wrong-Secret-1")))
                .hasMessageContainingAll("403", "INVENIORDM_API_TOKEN")
                .hasMessageNotContaining("wrong-Secret-1");
        assertThatThrownBy(() -> check(binding().put("api-base-url", "http://127.0.0.1:" + server.port())))
                .hasMessageContaining("usually ends in /api");
    }

    @Test
    void communityThatWouldRefuseTheRecordFailsCheckAndGetsNoDraft() throws Exception {
        Map<String, String> cures = Map.of(
                "no-such-pond",
                "Correct community in repositories.json",
                curator.newCommunity("public", "closed"),
                "Have the account made a member",
                curator.newCommunity("restricted", "closed"),
                "403",
                account.newCommunity("restricted", "closed"),
                "takes no public record");
        for (Map.Entry<String, String> cure : cures.entrySet()) {
            ObjectNode binding = binding().put("community", cure.getKey());
            assertThatThrownBy(() -> check(binding)).hasMessageContainingAll(cure.getKey(), cure.getValue());
            assertThat(failureThatLeavesNothing(binding).kind()).isEqualTo(Kind.REFUSED);
        }
    }
}
