package pass.deposit.transport;

import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.Staged;
import pass.deposit.settings.Urls;

/**
 * What PASS knows of where a delivered item is. A Deposit that other software made has no more than the first two.
 *
 * @param statusRef the Deposit's status reference
 * @param address the address in its RepositoryCopy
 * @param itemId the repository's own id for the item
 */
public record DeliveredItem(
        @Nullable String statusRef,
        @Nullable URI address,
        @Nullable String itemId,
        @Nullable Staged staged) {

    /** The texts that may name the item, the most exact first. */
    public List<String> references() {
        return Stream.of(itemId, statusRef, address)
                .filter(Objects::nonNull)
                .map(Object::toString)
                .toList();
    }

    /**
     * What it means that a server knows no such item. If the binding has been pointed at another server since the
     * delivery, that server never had it.
     *
     * @param ownAddresses any under which the server is known. Only their hosts count
     */
    public Holding unknownTo(List<String> ownAddresses, String detail) {
        List<String> recorded = hosts(references());
        return recorded.isEmpty() || hosts(ownAddresses).stream().anyMatch(recorded::contains)
                ? new Holding.Gone(detail)
                : new Holding.NothingToAsk("it was delivered to " + recorded.get(0)
                        + ", and the server that repositories.json now names does not know it");
    }

    private static List<String> hosts(List<String> addresses) {
        return addresses.stream()
                .flatMap(text -> Urls.http(text).stream())
                .map(url -> Urls.origin(url).replaceAll("^\\w+://|:\\d+$", ""))
                .toList();
    }
}
