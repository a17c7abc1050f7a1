package pass.deposit.transport;

import java.net.URI;
import pass.deposit.model.metadata.MetadataReader;

/**
 * An item that a repository's search has found.
 *
 * @param id the repository's own id for it, as in {@link Receipt#itemId}
 * @param page where a person can look at it
 */
public record FoundItem(String id, URI page, String title) {
    /** Whether a value of an item's metadata is this DOI, in any case, and with or without a resolver or a prefix. */
    public static boolean spellsDoi(String value, String doi) {
        return MetadataReader.bareDoi(value).filter(doi::equalsIgnoreCase).isPresent();
    }
}
