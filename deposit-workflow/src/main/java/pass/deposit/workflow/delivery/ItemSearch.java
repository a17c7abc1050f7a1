package pass.deposit.workflow.delivery;

import java.util.List;
import pass.deposit.transport.FoundItem;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;

/** What came of searching a repository for a DOI. */
public sealed interface ItemSearch {
    /** The search has answered, perhaps with no item. It shows no draft, and no item that is in review. */
    record Found(List<FoundItem> items) implements ItemSearch {}

    /** It is unknown what the repository has. */
    record Failed(String reason) implements ItemSearch {}

    /** The repository has no search, or the paper has no DOI. */
    record NotOffered() implements ItemSearch {}

    static ItemSearch in(Transport transport, String doi) {
        try {
            return transport.searchesByDoi()
                    ? transport.findByDoi(doi).<ItemSearch>map(Found::new).orElse(new NotOffered())
                    : new NotOffered();
        } catch (TransportException e) {
            return new Failed(e.getMessage());
        } catch (RuntimeException e) {
            // A fault in a plug-in's search is no reason to fail a delivery.
            return new Failed(e.toString());
        }
    }
}
