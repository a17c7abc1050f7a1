package pass.deposit.transport.dspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pass.deposit.dspace.DSpaceItem;
import pass.deposit.dspace.DSpaceReply;
import pass.deposit.dspace.ItemState;
import pass.deposit.dspace.Provenance;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.http.HttpReply;
import tools.jackson.databind.JsonNode;

/** Any body from DSpace's REST API is read, or refused with a reason, by each of its readers. No request is made. */
public final class DSpaceReplyFuzz {
    private static final URI ADDRESS = URI.create("http://localhost/server/api/core/items/1");
    private static final Map<String, Object> ANSWERS =
            Map.of("statusCode", 200, "uri", ADDRESS, "headers", HttpHeaders.of(Map.of(), (name, value) -> true));
    private static final HttpResponse<?> RESPONSE = (HttpResponse<?>) Proxy.newProxyInstance(
            DSpaceReplyFuzz.class.getClassLoader(),
            new Class<?>[] {HttpResponse.class},
            (proxy, method, arguments) -> ANSWERS.get(method.getName()));

    private DSpaceReplyFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        DSpaceReply reply = new DSpaceReply(new HttpReply(RESPONSE, input, Provenance::withoutPeople), Map.of());
        assertThat(reply.describe("the request"))
                .startsWith(ADDRESS + " answered")
                .hasSizeLessThan(1000);
        var unused = reply.isOwnError(200);
        JsonNode json = reply.json();
        Stream.of(DSpaceItem.provenanceOf(json), new Provenance(List.of(reply.text())))
                .flatMap(notes -> notes.rejection().stream())
                .forEach(reason -> assertThat(reason).doesNotContainPattern("\\w@\\w"));
        assertThat(FormReader.upload("upload", json, "embargo").fileFields()).doesNotContainNull();
        try {
            read(new WorkspaceItem(reply.resource("workspaceitem", "the request")));
            new DSpaceItem("1", "item", ItemState.STRANDED, reply.page("the request"), -1).orNeedsPerson();
        } catch (TransportException refusal) {
            assertThat(refusal.getMessage()).containsAnyOf(ADDRESS.toString(), "is stranded");
        }
    }

    private static void read(WorkspaceItem draft) {
        assertThat(URI.create(draft.path() + "#" + draft.itemUuid()).isAbsolute())
                .isFalse();
        assertThat(draft.valueCount()).isNotNegative();
        assertThat(draft.errors().orElse("")).hasSizeLessThan(1000);
        assertThat(draft.faultyPaths()).doesNotContainNull();
        for (WorkspaceItem.File file : draft.files()) {
            assertThat(List.of(file.uuid(), file.source(), file.size(), file.md5()))
                    .hasSize(4);
            if (file.isClosedUntil(LocalDate.of(2031, 5, 1), "embargo")) {
                assertThat(file.json().path("accessConditions").size()).isOne();
            }
        }
    }
}
