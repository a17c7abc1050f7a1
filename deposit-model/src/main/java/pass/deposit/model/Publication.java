package pass.deposit.model;

import org.jspecify.annotations.Nullable;
import java.net.URI;
/** The article that a manuscript becomes. */
public record Publication(URI id, @Nullable String title, @Nullable String doi, @Nullable URI journal) implements PassEntity {}
