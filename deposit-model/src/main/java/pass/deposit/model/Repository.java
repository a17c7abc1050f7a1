package pass.deposit.model;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place that must have a manuscript.
 *
 * @param openEmbargoes the Deposits whose embargoed files were found public there
 */
public record Repository(
        URI id,
        @Nullable String name,
        @Nullable String repositoryKey,
        @Nullable String integrationType,
        List<URI> openEmbargoes)
        implements PassEntity {
    public Repository(URI id, @Nullable String name, @Nullable String repositoryKey, @Nullable String integrationType) {
        this(id, name, repositoryKey, integrationType, List.of());
    }

    public Repository withOpenEmbargo(URI deposit, boolean open) {
        if (openEmbargoes.contains(deposit) == open) {
            return this;
        }
        Stream<URI> others = openEmbargoes.stream().filter(other -> !other.equals(deposit));
        return new Repository(
                id,
                name,
                repositoryKey,
                integrationType,
                (open ? Stream.concat(others, Stream.of(deposit)) : others).toList());
    }

    /** The researcher deposits there by hand, so it gets no Deposit. */
    public boolean isWebLink() {
        return "web-link".equals(integrationType);
    }

    public String label() {
        return name != null ? name : requireNonNullElse(repositoryKey, id.toString());
    }
}
