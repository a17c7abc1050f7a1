package pass.deposit.transport.dspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.assembler.Fixtures;
import pass.deposit.sandbox.DSpaceRestConfigs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.Waiting;
import pass.deposit.transport.contract.Plugins;
import tools.jackson.databind.node.ObjectNode;

class DSpaceSettingsTest {
    private static final Map<String, String> VARIABLES = Map.of(
            "dspace.api.url", "http://dspace.test/server/api/",
            "dspace.website.url", "http://dspace.test",
            "dspace.user", "pass@example.org",
            "dspace.password", " hunter2",
            "dspace.collection.handle", "1774.2/1",
            "dspace.user.agent", "pass/1");

    private static DSpaceSettings read(String keys, Map<String, String> variables) {
        return DSpaceSettings.read(
                Fixtures.setting("{\"protocol-binding\": {" + keys + "}}"),
                Plugins.context(Duration.ofSeconds(1), variables));
    }

    private static List<String> values(DSpaceSettings settings) {
        return List.of(
                settings.api(),
                settings.website(),
                settings.user(),
                settings.password().reveal(),
                settings.collections().usual(),
                settings.userAgent());
    }

    @Test
    void variablesAloneAreEnough() {
        assertThat(values(read("", VARIABLES)))
                .containsExactly(
                        "http://dspace.test/server/api",
                        "http://dspace.test",
                        "pass@example.org",
                        " hunter2",
                        "1774.2/1",
                        "pass/1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"user", "username"})
    void eachKeyOfTheBindingWinsOverItsVariable(String userKey) {
        String keys = """
                "api-url": "http://b.test/api", "website-url": "http://b.test/ui", "%s": "b", "password": "p",
                "collection": "1/2", "user-agent": "b/2\"""".formatted(userKey);

        assertThat(values(read(keys, VARIABLES)))
                .containsExactly("http://b.test/api", "http://b.test/ui", "b", "p", "1/2", "b/2");
    }

    @ParameterizedTest
    @CsvSource({
        "dspace.api.url,api-url (or the variable DSPACE_API_URL)",
        "dspace.user,username (or the variable DSPACE_USER)",
        "dspace.password,password (or the variable DSPACE_PASSWORD)",
        "dspace.collection.handle,collection (or the variable DSPACE_COLLECTION_HANDLE)"
    })
    void missingValueNamesItsKeyAndItsVariable(String property, String named) {
        Map<String, String> variables = new HashMap<>(VARIABLES);
        variables.remove(property);

        assertThatThrownBy(() -> read("", variables)).hasMessageContainingAll(named, "required");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "api-url": "http://me:hunter2@b.test/api" | no login in it
            "api-url": "http://b.test/api?x=1"        | no ? or #
            "collection": "Theses"                    | handle, such as 123456789/2, or its uuid
            "collection-hints": {"a": "http://b.test/swordv2/collection/1/2"} | collection-hints.a: expected a collection's handle
            "colection": "1/2"                        | Did you mean "collection"
            "user": "a", "username": "b"              | Keep one
            "two-step": false                         | always makes a draft first
            "sponsorship-field": "funding"            | sponsorship-field: expected schema.element
            "orcid-field": "dc.contributor.author"    | holds something else
            "fixed-values": {"subject": "x"}          | such as dc.subject
            "fixed-values": {"dc.subject": []}        | at least one value
            "fixed-values": {"dc.subject": ""}        | missing or empty
            """)
    void mistakeIsNamedWithItsPlaceAndNoPassword(String keys, String reason) {
        assertThatThrownBy(() -> read(keys, VARIABLES))
                .hasMessageContainingAll("test.json, line 1", reason)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void serverThatEchoesTheLoginDoesNotGetItIntoAMessage() {
        try (FakeWeb server = new FakeWeb()) {
            server.answer("/api/authn/login", 400, "Bad form password=a%26b or a&b, token Bearer eyJhbGci.x.y");
            ObjectNode binding = DSpaceRestConfigs.binding(1, DSpaceServer.Collection.DIRECT)
                    .put("api-url", server.url("/api"))
                    .put("password", "a&b");

            assertThatThrownBy(() -> Plugins.transport(binding, Plugins.context(Waiting.PATIENCE, VARIABLES))
                            .open())
                    .hasMessageContaining("Bad form password=**** or ****, token ****)");
            assertThat(server.seen.get(0).header("User-agent")).isEqualTo("pass/1");
        }
    }
}
