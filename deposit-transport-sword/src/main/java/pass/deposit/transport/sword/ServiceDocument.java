package pass.deposit.transport.sword;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import pass.deposit.settings.Urls;

/**
 * What a SWORD service document offers.
 *
 * @param nested the addresses of the service documents that it points to
 * @param maxUploadSize in kilobytes by the standard, and in bytes in DSpace. It is 0 if there is no limit
 */
record ServiceDocument(List<Collection> collections, List<String> nested, long maxUploadSize) {
    /**
     * A collection, and what it takes.
     *
     * @param mediaRanges those of a plain POST, such as {@code application/*}
     */
    record Collection(URI address, List<String> packagings, List<String> mediaRanges) {
        boolean takes(String mediaType) {
            return mediaRanges.isEmpty()
                    || mediaRanges.stream()
                            .map(range -> range.replaceFirst("(?s)\\s*;.*", ""))
                            .anyMatch(Set.of("*/*", mediaType.replaceFirst("/.*", "/*"), mediaType)::contains);
        }
    }

    /** A server behind a proxy may list its collections under another origin, so the paths are what must agree. */
    Optional<Collection> find(URI wanted) {
        return collections.stream()
                .filter(offered -> Urls.folder(offered.address()).equals(Urls.folder(wanted)))
                .findFirst();
    }
}
