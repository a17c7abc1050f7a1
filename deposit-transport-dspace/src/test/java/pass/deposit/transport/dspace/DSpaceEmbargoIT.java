package pass.deposit.transport.dspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pass.deposit.model.record.Staged;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Web;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

@Tag("full")
class DSpaceEmbargoIT extends DSpaceTrial {
    private List<Integer> visitorsAnswers(Receipt receipt) throws TransportException {
        return transport(binding()).publicView(receipt.statusRef(), null).orElseThrow().files().stream()
                .map(file -> Web.exchange(Web.to(file.address()), HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"DIRECT", "REVIEWED", "ITEM_ACCESS", "OWN_FORM"})
    void everyFileIsClosedToThePublicAndTheItemIsNot(DSpaceServer.Collection collection) throws Exception {
        packEmbargoed(NEXT_YEAR);

        Receipt receipt = deliver(to(collection));
        if (collection == DSpaceServer.Collection.REVIEWED) {
            dspace.curate("approve", item());
        }

        assertThat(receipt.accepted()).as("before the proof").isFalse();
        assertThat(dspace.publicAnswers(item())).containsExactly(401, 401);
        assertThat(filesShown()).hasSize(2);
        assertThat(visitorsAnswers(receipt)).containsExactly(401, 401);

        dspace.curate("open", item());
        assertThat(visitorsAnswers(receipt)).containsExactly(200, 200);
    }

    @Test
    void lastDayThatDSpaceAllowsIsGrantedAndTheNextIsRefusedWithNothingLeft() throws Exception {
        LocalDate latest = LocalDate.parse(check(binding()).found().replaceFirst(".*embargoes up to ", ""));
        packEmbargoed(latest.plusDays(2));
        assertThat(failure(binding()))
                .hasMessageContainingAll(
                        "embargo until " + latest.plusDays(2), "allows none that ends after", "startDateLimit")
                .extracting("kind")
                .isEqualTo(Kind.REFUSED);
        assertThat(newDrafts()).isEmpty();

        packEmbargoed(latest);
        deliver(binding());
        assertThat(dspace.publicAnswers(item())).containsExactly(401, 401);
    }

    @Test
    void collectionThatOffersNoEmbargoGetsNothing() throws IOException {
        packEmbargoed(NEXT_YEAR);

        assertThat(failure(to(DSpaceServer.Collection.AWKWARD_FORM)))
                .hasMessageContainingAll("cannot be granted", "no access condition \"embargo\"")
                .extracting("kind")
                .isEqualTo(Kind.REFUSED);
        assertThat(failure(binding().put("embargo-condition", "openaccess")))
                .hasMessageContaining("no access condition \"openaccess\" with a start date");
        assertThat(newDrafts()).isEmpty();
    }

    @Test
    void embargoThatHasEndedIsNotSet() throws Exception {
        packEmbargoed(LocalDate.now(ZoneOffset.UTC).minusDays(1));

        assertThat(deliver(binding()).accepted()).isTrue();
        assertThat(dspace.publicAnswers(item())).containsExactly(200, 200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            files/2/accessConditions | files/9/accessConditions
            "startDate":"[^"]+"      | "startDate":"2001-01-01"
            (\\[)(\\{[^{]*"embargo") | $1{"name":"openaccess"},$2
            """)
    void embargoThatDSpaceDidNotSetAsAskedIsNoticedBeforeTheCommit(String sent, String received) throws Exception {
        packEmbargoed(NEXT_YEAR);
        try (Gateway gateway = new Gateway(dspace.port())) {
            gateway.alterRequestBodies(body -> body.replaceFirst(sent, received));

            assertThatThrownBy(() -> with(through(gateway.port()), session -> session.stage(parcel, FIRST)))
                    .hasMessageContaining("does not show the embargo until " + NEXT_YEAR)
                    .extracting("kind")
                    .isEqualTo(Kind.REFUSED);
        }
        sweep(FIRST);
        assertThat(dspace.items(title)).isEmpty();
    }

    @Test
    void draftThatLostItsEmbargoWhileItWaitedIsNotCommitted() throws Exception {
        packEmbargoed(NEXT_YEAR);
        Staged staged = stage(FIRST);
        dspace.curate("open", item());

        assertThatThrownBy(() -> commit(staged)).hasMessageContaining("does not show the embargo");
        assertThat(item().state()).isEqualTo("draft");
        sweep(FIRST);
    }
}
