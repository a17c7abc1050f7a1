package pass.deposit.transport;

import java.net.URI;
import java.util.List;

/** What a repository has at an address that a person has given. */
public sealed interface ItemLookup {
    /**
     * It has an item there, in any state.
     *
     * @param id the repository's own
     * @param titles empty if the repository does not show the item to this account
     * @param identifiers what the item names as itself or as its published version, such as a DOI in any spelling
     * @param pages the addresses that the repository gives for it, the best first. There is at least one
     */
    record Found(String id, List<String> titles, List<String> identifiers, List<URI> pages) implements ItemLookup {}

    /** The repository itself has shown that it has no item there, or the address is a garbled one of its own. */
    record Missing(String why) implements ItemLookup {}

    /** The address is another site's, as a DOI's link is. It may lead to the item, and the repository cannot tell. */
    record Elsewhere() implements ItemLookup {}

    /** This repository offers no way to ask. */
    record Unsupported() implements ItemLookup {}
}
