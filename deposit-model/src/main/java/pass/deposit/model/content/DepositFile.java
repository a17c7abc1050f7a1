package pass.deposit.model.content;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/** One file to deposit. Its name is the researcher's own, and may hold anything. */
public record DepositFile(
        String name,
        FileRole role,
        @Nullable String description,
        @Nullable String mediaType,
        URI location) {}
