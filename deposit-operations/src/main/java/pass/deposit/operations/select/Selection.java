package pass.deposit.operations.select;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which resources a command is about.
 *
 * @param uris if there are none, the store is searched
 * @param repository only Deposits to the Repository that this key means
 */
public record Selection(List<String> uris, @Nullable String repository) {}
