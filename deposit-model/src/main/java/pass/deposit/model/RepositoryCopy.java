package pass.deposit.model;

import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Publication's copy in a Repository. */
public record RepositoryCopy(
        URI id,
        @Nullable URI publication,
        @Nullable URI repository,
        @Nullable CopyStatus status,
        @Nullable URI accessUrl,
        List<String> externalIds)
        implements PassEntity {

    public boolean isTerminal() {
        return status != null && status.isTerminal();
    }

    public RepositoryCopy with(CopyStatus newStatus) {
        return new RepositoryCopy(id, publication, repository, newStatus, accessUrl, externalIds);
    }

    /** The item's address is also one of its ids, and replaces its earlier address there. */
    public RepositoryCopy at(@Nullable URI item) {
        if (item == null || item.equals(accessUrl)) {
            return this;
        }
        return new RepositoryCopy(id, publication, repository, status, item, withoutAddress().externalIds)
                .knownAs(item.toString());
    }

    /** The item has no address that the public could use. */
    public RepositoryCopy withoutAddress() {
        List<String> others = externalIds.stream()
                .filter(known -> accessUrl == null || !known.equals(accessUrl.toString()))
                .toList();
        return new RepositoryCopy(id, publication, repository, status, null, others);
    }

    public RepositoryCopy knownAs(@Nullable String externalId) {
        if (externalId == null || externalIds.contains(externalId)) {
            return this;
        }
        return new RepositoryCopy(
                id,
                publication,
                repository,
                status,
                accessUrl,
                Stream.concat(externalIds.stream(), Stream.of(externalId))
                        .sorted()
                        .toList());
    }
}
