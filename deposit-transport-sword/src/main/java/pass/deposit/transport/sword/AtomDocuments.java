package pass.deposit.transport.sword;

import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamException;
import org.apache.abdera.model.Collection;
import org.apache.abdera.model.Element;
import org.apache.abdera.model.Entry;
import org.apache.abdera.model.Service;
import org.apache.abdera.parser.stax.FOMParser;
import org.swordapp.client.DepositReceipt;
import org.swordapp.client.UriRegistry;
import pass.deposit.dspace.Provenance;

/** Reads service documents and deposit receipts. */
final class AtomDocuments {
    private AtomDocuments() {}

    static Optional<ServiceDocument> serviceDocument(SwordReply reply) {
        return parse(reply, Service.class, service -> {
            List<Collection> collections = service.getWorkspaces().stream()
                    .flatMap(workspace -> workspace.getCollections().stream())
                    .toList();
            return new ServiceDocument(
                    collections.stream()
                            .flatMap(collection -> collection(reply, collection).stream())
                            .toList(),
                    collections.stream()
                            .flatMap(collection -> texts(collection, UriRegistry.SWORD_SERVICE))
                            .flatMap(link -> SwordHttp.resolve(reply.address(), link).stream())
                            .map(URI::toString)
                            .toList(),
                    texts(service, UriRegistry.SWORD_MAX_UPLOAD_SIZE)
                            .filter(size -> size.matches("\\d{1,15}"))
                            .mapToLong(Long::parseLong)
                            .findFirst()
                            .orElse(0));
        });
    }

    /** DSpace lists a community as a collection with no address. */
    private static Optional<ServiceDocument.Collection> collection(SwordReply reply, Collection collection) {
        return Optional.ofNullable(collection.getAttributeValue("href"))
                .flatMap(href -> SwordHttp.resolve(reply.address(), href))
                .map(address -> new ServiceDocument.Collection(
                        address,
                        texts(collection, UriRegistry.SWORD_ACCEPT_PACKAGING).toList(),
                        children(collection, new QName(UriRegistry.APP_NAMESPACE, "accept"))
                                .filter(accept -> accept.getAttributeValue("alternate") == null)
                                .map(accept -> accept.getText().strip())
                                .toList()));
    }

    private static Stream<String> texts(Element parent, QName name) {
        return children(parent, name).map(child -> child.getText().strip());
    }

    private static Stream<Element> children(Element parent, QName name) {
        return parent.<Element>getElements().stream().filter(child -> name.equals(child.getQName()));
    }

    static Optional<ItemLinks> receipt(SwordReply reply, UnaryOperator<String> rewrite) {
        return parse(reply, Entry.class, entry -> {
            DepositReceipt receipt = new DepositReceipt(entry);
            Function<Optional<String>, Optional<String>> link =
                    href -> href.flatMap(to -> SwordHttp.resolve(reply.address(), to))
                            .map(URI::toString)
                            .map(rewrite);
            List<String> provenance = receipt.getDublinCore().stream()
                    .filter(field -> field.getQName().getLocalPart().equals("provenance"))
                    .map(Element::getText)
                    .toList();
            return new ItemLinks(
                    link.apply(href(entry, "edit").or(reply::location)).orElse(null),
                    link.apply(href(entry, UriRegistry.REL_SWORD_EDIT)).orElse(null),
                    link.apply(statement(entry, "application/atom+xml")).orElse(null),
                    link.apply(statement(entry, "application/rdf+xml")).orElse(null),
                    href(entry, "alternate")
                            .flatMap(to -> SwordHttp.resolve(reply.address(), to))
                            .orElse(null),
                    new Provenance(provenance));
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

    private static <E extends Element, T> Optional<T> parse(SwordReply reply, Class<E> type, Function<E, T> reading) {
        try {
            Element root = new FOMParser().parse(SafeXml.open(reply.body())).getRoot();
            return type.isInstance(root) ? Optional.of(reading.apply(type.cast(root))) : Optional.empty();
        } catch (XMLStreamException | RuntimeException unreadable) {
            // Abdera parses as it is asked, and throws several unrelated unchecked exceptions when it stumbles.
            return Optional.empty();
        }
    }
}
