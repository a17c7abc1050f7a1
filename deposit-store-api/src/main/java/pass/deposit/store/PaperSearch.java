package pass.deposit.store;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@link PassStore#searchForPaper} has found.
 *
 * @param whyIncomplete why there may be more candidates, if part of the search has failed
 */
public record PaperSearch(List<URI> candidates, @Nullable String whyIncomplete) {}
