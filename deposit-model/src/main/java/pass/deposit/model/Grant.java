package pass.deposit.model;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An award that paid for the work. */
public record Grant(
        URI id,
        @Nullable String awardNumber,
        @Nullable URI primaryFunder,
        @Nullable URI pi,
        List<URI> coPis,
        @Nullable URI directFunder)
        implements PassEntity {

    public Grant(URI id, @Nullable String awardNumber, @Nullable URI primaryFunder, @Nullable URI pi, List<URI> coPis) {
        this(id, awardNumber, primaryFunder, pi, coPis, null);
    }
}
