package pass.deposit.store;

import java.net.URI;
import pass.deposit.model.PassEntity;

/** A resource, and the version at which it was read. */
public record Stored<T extends PassEntity>(T entity, String version) {
    public URI id() {
        return entity.id();
    }
}
