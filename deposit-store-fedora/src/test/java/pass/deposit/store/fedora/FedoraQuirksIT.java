package pass.deposit.store.fedora;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.assembler.AnyText;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassFile;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.PassClient;
import pass.deposit.sandbox.Servers;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.store.Version;

/** What only this store has to get right. */
@Tag("full")
@net.jqwik.api.Tag("full")
class FedoraQuirksIT {
    private static final URI BASE =
            PassClient.install(Servers.fedora().base().resolve("store/")).base();
    private static final PassStore STORE = store(BASE.toString());

    private static PassStore store(String base) {
        return FedoraFixture.storeAt(base, "http://127.0.0.1:1/unused");
    }

    private static Deposit blank() {
        return new Deposit(
                DerivedIds.minted(BASE, "deposits", UUID.randomUUID().toString()),
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                false);
    }

    @Property(seed = "10", tries = 60, shrinking = ShrinkingMode.OFF)
    void anyTextStaysTextInTurtleAndSparql(@ForAll(supplier = AnyText.class) String text)
            throws UpdateConflictException {
        String literal = "x" + text.replaceAll("[\\p{Cs}\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F]", "");
        DeliveryRecord record = DeliveryRecord.orBlank(null).named(text);
        Deposit created = blank().withLinks(literal, null).with(record);
        STORE.claim(new Stored<>(created, Version.Planned.PLANNED), created);
        Stored<Deposit> read = STORE.read(created.id(), Deposit.class);
        assertThat(read.entity())
                .extracting(Deposit::statusRef, Deposit::record, Deposit::status)
                .containsExactly(literal, record, null);

        DeliveryRecord changed = record.noted(Instant.EPOCH, text, "");
        STORE.record(read, read.entity().withLinks(literal + literal, null).with(changed));
        assertThat(STORE.read(created.id(), Deposit.class).entity())
                .extracting(Deposit::statusRef, Deposit::record, Deposit::status)
                .containsExactly(literal + literal, changed, null);
    }

    @Test
    void containerThatSaysNotFoundToEverythingIsAnOutageAndOneBrokenResourceIsNot() {
        try (FakeWeb tomcat = new FakeWeb()) {
            PassStore store = store(tomcat.url("/rest/"));
            URI id = URI.create(tomcat.url("/rest/files/1"));
            assertThatThrownBy(() -> store.find(id, PassFile.class)).isInstanceOf(StoreUnavailableException.class);
            tomcat.answer("/rest/", 200, "");
            assertThat(store.find(id, PassFile.class)).isEmpty();

            tomcat.answer(id.getPath(), 500, "Corrupt node");
            assertThatThrownBy(() -> store.find(id, PassFile.class)).isInstanceOf(StoreUnavailableException.class);
            await().untilAsserted(() -> assertThatThrownBy(() -> store.find(id, PassFile.class))
                    .isInstanceOf(UnreadableResourceException.class)
                    .hasMessageContaining("Corrupt node"));
        }
    }

    @Test
    void notFoundToACreationIsAnOutageThatBlamesFedoraAndNotItsAddress() {
        try (FakeWeb tomcat = new FakeWeb()) {
            PassStore store = store(tomcat.url("/rest/"));
            assertThatThrownBy(store::ping).hasMessageEndingWith("Check PASS_FEDORA_BASEURL");

            tomcat.answer("/rest/", 200, "");
            assertThatThrownBy(() -> store.writeNote(store.readNote("audit"), "{}"))
                    .isInstanceOf(StoreUnavailableException.class)
                    .hasMessageContaining("PUT")
                    .hasMessageEndingWith("restart Fedora");
        }
    }

    @Test
    void depositWhoseStatusIsNotUnderstoodIsNeverTakenForUnsent() {
        for (Object status : List.of("retry", List.of("failed", "accepted"))) {
            URI deposit = new PassClient(BASE).create("Deposit", Map.of("depositStatus", status));
            assertThatThrownBy(() -> STORE.read(deposit, Deposit.class))
                    .isInstanceOf(UnreadableResourceException.class)
                    .hasMessageContaining("depositStatus");
        }
    }
}
