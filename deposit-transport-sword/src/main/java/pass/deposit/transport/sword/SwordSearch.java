package pass.deposit.transport.sword;

import java.util.List;
import java.util.Optional;
import pass.deposit.dspace.DSpaceSearch;
import pass.deposit.transport.FoundItem;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;

/** SWORD has no search, so this uses that of the REST API which DSpace 7 and later serve beside it. */
final class SwordSearch {
    private final List<String> apis;
    private final DSpaceSearch search;
    private final ServiceDocuments documents;

    SwordSearch(SwordSettings settings, TransportContext context) {
        apis = DSpaceAddress.unusedBeside(settings.defaultCollection().toString())
                .map(DSpaceAddress::restApis)
                .orElse(List.of());
        search = new DSpaceSearch(settings.userAgent(), context);
        documents = new ServiceDocuments(settings, new SwordHttp(settings, context.forSearch()));
    }

    /** Whether the collection's address has DSpace's form. */
    boolean mayBeOffered() {
        return !apis.isEmpty();
    }

    Optional<List<FoundItem>> findByDoi(String doi) throws TransportException {
        for (String api : apis) {
            Optional<List<FoundItem>> found = search.findByDoi(api, doi);
            if (found.isPresent()) {
                return found;
            }
        }
        // A 404 shows that there is no API only if the repository is there to answer.
        documents.top();
        return Optional.empty();
    }
}
