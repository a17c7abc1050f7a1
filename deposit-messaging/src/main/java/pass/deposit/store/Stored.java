package pass.deposit.store;

import pass.deposit.model.PassEntity;
import java.net.URI;
/** A resource, and the version at which it was read. */
public record Stored<T extends PassEntity>(T entity, String version) {
    public URI id() {
        return entity.id();
    }
}
