package pass.deposit.transport.sword;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javax.xml.stream.XMLStreamException;
import org.apache.abdera.model.Element;
import org.apache.abdera.model.Entry;
import org.apache.abdera.model.Service;
import org.apache.abdera.parser.stax.FOMParser;
import org.swordapp.client.DepositReceipt;
import org.swordapp.client.ServiceDocument;
import org.swordapp.client.UriRegistry;

/** Reads service documents and deposit receipts. */
final class Documents {
    private Documents() {}

    /** The addresses of the collections that a service document lists. */
    static Optional<List<String>> collections(Reply reply) {
        return parse(
                reply,
                Service.class,
                service -> new ServiceDocument(service)
                        .getWorkspaces().stream()
                                .flatMap(workspace -> workspace.getCollections().stream())
                                .flatMap(collection ->
                                        SwordHttp.resolve(
                                                reply.address(),
                                                collection.getHref().toString())
                                                .stream())
                                .map(URI::toString)
                                .toList());
    }

    static Optional<ItemLinks> receipt(Reply reply, UnaryOperator<String> rewrite) {
        return parse(reply, Entry.class, entry -> {
            DepositReceipt receipt = new DepositReceipt(entry);
            Function<Optional<String>, Optional<String>> link =
                    href -> href.flatMap(to -> SwordHttp.resolve(reply.address(), to))
                            .map(URI::toString)
                            .map(rewrite);
            String provenance = receipt.getDublinCore().stream()
                    .filter(field -> field.getQName().getLocalPart().equals("provenance"))
                    .map(Element::getText)
                    .collect(joining("\n"));
            return new ItemLinks(
                    link.apply(href(entry, "edit").or(reply::location)).orElse(null),
                    link.apply(statement(entry, "application/atom+xml")).orElse(null),
                    link.apply(statement(entry, "application/rdf+xml")).orElse(null),
                    href(entry, "alternate")
                            .flatMap(to -> SwordHttp.resolve(reply.address(), to))
                            .orElse(null),
                    provenance);
        });
    }

    /** The library compares media types as strings, and servers differ in their spaces. */
    private static Optional<String> statement(Entry entry, String type) {
        return entry.getLinks(UriRegistry.REL_STATEMENT).stream()
                .filter(link -> String.valueOf(link.getAttributeValue("type")).startsWith(type))
                .map(link -> link.getAttributeValue("href"))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** The library's own accessors throw if a link is absent. */
    private static Optional<String> href(Entry entry, String relation) {
        return Optional.ofNullable(entry.getLink(relation)).map(link -> link.getAttributeValue("href"));
    }

    private static <E extends Element, T> Optional<T> parse(Reply reply, Class<E> type, Function<E, T> reading) {
        try {
            Element root = new FOMParser().parse(SafeXml.open(reply.body())).getRoot();
            return type.isInstance(root) ? Optional.of(reading.apply(type.cast(root))) : Optional.empty();
        } catch (XMLStreamException | RuntimeException unreadable) {
            // Abdera parses as it is asked, and throws several unrelated unchecked exceptions when it stumbles.
            return Optional.empty();
        }
    }
}
