package pass.deposit.model.content;

import org.jspecify.annotations.Nullable;
import java.net.URI;
/** One file to deposit. Its name is the researcher's own, and may hold anything. */
public record DepositFile(String name, FileRole role, @Nullable String description, @Nullable String mediaType, URI location) {}
