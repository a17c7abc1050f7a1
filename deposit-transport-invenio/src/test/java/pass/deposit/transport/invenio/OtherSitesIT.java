package pass.deposit.transport.invenio;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.assembler.ContentSource;
import pass.deposit.assembler.Fixtures;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.Finding;
import pass.deposit.transport.RemoteStatus;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Reach;
import pass.deposit.transport.TransportSession;
import tools.jackson.databind.node.ObjectNode;

/** Sites whose settings differ from the shipped ones, as Zenodo's do. */
@Tag("invenio")
class OtherSitesIT extends InvenioTrial {
    @Test
    void siteThatGivesAnotherFormForPlainJsonIsUnderstood() throws Exception {
        server.giveAnotherFormForPlainJson();

        Delivered delivered = send(binding());

        assertThat(account.get("/records/" + delivered.id()).has("metadata")).isFalse();
        assertThat(delivered.warnings()).isEmpty();
        assertThat(statuses()).containsExactly("published");
    }

    @Test
    void siteInAnotherLanguageIsUnderstood() throws Exception {
        server.set(Map.of("BABEL_DEFAULT_LOCALE", "de", "I18N_LANGUAGES", List.of(List.of("en", "English"))));
        Staged staged = stage(FIRST);

        with(binding(), session -> session.sweep(parcel, List.of(FIRST)));

        assertThatThrownBy(() -> account.get("/records/" + id(staged))).hasMessageContaining("existiert nicht");
        assertThat(inquire(staged)).isInstanceOf(Finding.NoTrace.class);
    }

    @Test
    void emptyFileThatTheSiteRefusesIsLeftOutWithAWarning() throws Exception {
        server.set(Map.of("RECORDS_RESOURCES_ALLOW_EMPTY_FILES", false));
        packTwoFiles("file-0.pdf");

        try (TransportSession session = transport(binding()).open()) {
            session.commit(session.stage(parcel, FIRST));

            assertThat(session.warnings()).singleElement().asString().contains("\"file-0.pdf\"", "empty");
            assertThat(session.filesLeftOut()).containsExactly("file-0.pdf");
        }
        assertThat(account.held())
                .singleElement()
                .satisfies(record -> assertThat(record.md5s()).containsOnlyKeys("file-1.pdf"));
    }

    @Test
    void recordIsNotPublishedWithoutAnyFile() throws Exception {
        server.set(Map.of("RECORDS_RESOURCES_ALLOW_EMPTY_FILES", false));
        packTwoFiles("file-0.pdf", "file-1.pdf");

        assertThat(failureThatLeavesNothing(binding()))
                .hasMessageContainingAll("file-0.pdf", "Empty files are not accepted");
    }

    private void packTwoFiles(String... empty) throws IOException {
        parcel = Samples.parcel(
                assembler(),
                Fixtures.submission(Samples.files(2)),
                file -> List.of(empty).contains(file.name())
                        ? new ContentSource.Content(0, InputStream.nullInputStream())
                        : Fixtures.CONTENT.open(file),
                Fixtures.NOW,
                folder);
    }

    @Test
    void recordWhoseTombstoneIsHiddenCountsAsRemovedAndIsNeverTakenForDiscarded() throws Exception {
        Staged staged = stage(FIRST);
        String statusRef = requireNonNull(commit(staged).statusRef());

        server.removeRecordUnseen(id(staged));

        assertThat(statusForVisitor(URI.create(statusRef))).isEqualTo(404);
        assertThat(transport(binding()).status(statusRef, null))
                .isEqualTo(new RemoteStatus("removed", null, false, "the record was removed"));
        try (TransportSession session = transport(binding()).open()) {
            assertThatThrownBy(() -> session.discard(staged)).hasMessageContaining("it is removed");
        }
        assertThat(catchThrowableOfType(TransportException.class, () -> commit(staged))
                        .reach())
                .as("an earlier commit went through")
                .isEqualTo(Reach.UNSTATED);
    }

    @Test
    void siteThatRequiresACommunityFailsCheckAndTheDepositUntilOneIsNamed() throws Exception {
        server.set(Map.of("RDM_COMMUNITY_REQUIRED_TO_PUBLISH", true));

        assertThatThrownBy(() -> check(binding())).hasMessageContainingAll("requires a community", "Set community");
        assertThat(account.held()).isEmpty();
        assertThat(failure(binding())).hasMessageContainingAll("requires a community", "Set community");

        ObjectNode reviewed = binding().put("community", server.newAccount().newCommunity("public", "open"));
        assertThat(check(reviewed).warnings()).isEmpty();
        send(reviewed);
        assertThat(statuses()).containsExactlyInAnyOrder("draft", "in_review");
    }
}
