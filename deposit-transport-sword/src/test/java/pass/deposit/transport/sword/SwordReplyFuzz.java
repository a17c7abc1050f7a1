package pass.deposit.transport.sword;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import pass.deposit.settings.Secret;

/** Any body from a SWORD server is read, or found unreadable, by each of its readers. No request is made. */
public final class SwordReplyFuzz {
    private static final URI ADDRESS = URI.create("http://localhost/swordv2/collection/1/2");
    private static final BasicLogin LOGIN = new BasicLogin(ADDRESS, "depositor", new Secret("hunter2"));
    private static final Map<String, Object> ANSWERS =
            Map.of("statusCode", 200, "uri", ADDRESS, "headers", HttpHeaders.of(Map.of(), (name, value) -> true));
    private static final HttpResponse<?> RESPONSE = (HttpResponse<?>) Proxy.newProxyInstance(
            SwordReplyFuzz.class.getClassLoader(),
            new Class<?>[] {HttpResponse.class},
            (proxy, method, arguments) -> ANSWERS.get(method.getName()));

    private SwordReplyFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        SwordReply reply = new SwordReply(RESPONSE, input, LOGIN);
        AtomDocuments.serviceDocument(reply)
                .flatMap(service -> service.find(ADDRESS))
                .ifPresent(found -> found.takes("application/zip"));
        AtomDocuments.receipt(reply, link -> DSpaceAddress.repair(link, ADDRESS))
                .ifPresent(item -> ItemLinks.status(DSpaceAddress.DRAFT, item));
        Statements.state(reply.body()).ifPresent(state -> assertThat(state).isNotEmpty());
        assertThat(reply.describe("the request"))
                .startsWith(ADDRESS + " answered")
                .hasSizeLessThan(1000);
        try {
            assertThat(Statements.entries(reply.body(), title -> true)).doesNotContainNull();
        } catch (XMLStreamException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
        }
    }
}
