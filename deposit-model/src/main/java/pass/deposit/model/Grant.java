package pass.deposit.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import java.net.URI;
/** An award that paid for the work. */
public record Grant(URI id, @Nullable String awardNumber, @Nullable URI primaryFunder, @Nullable URI pi, List<URI> coPis) implements PassEntity {}
