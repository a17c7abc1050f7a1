package pass.deposit.store.fedora;

import com.google.common.util.concurrent.Uninterruptibles;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.store.Version;
import pass.deposit.store.fedora.FedoraRequests.View;

/** Reads, creates and conditionally changes single resources. */
final class FedoraResources {
    private static final int READINGS_WITHOUT_TYPE = 4;

    private final FedoraRequests fedora;
    private final Locations locations;
    private final RecordNamespace namespace;

    FedoraResources(FedoraRequests fedora, Locations locations) {
        this.fedora = fedora;
        this.locations = locations;
        namespace = new RecordNamespace(fedora, locations.base());
    }

    URI base() {
        return locations.base();
    }

    Locations locations() {
        return locations;
    }

    FedoraNotes notes() {
        return new FedoraNotes(fedora, this);
    }

    void ping() {
        fedora.ping();
    }

    void prepare() {
        namespace.register();
    }

    boolean wasDeleted(URI id) {
        return fedora.isTombstone(id);
    }

    <T extends PassEntity> Optional<Stored<T>> find(URI id, Class<T> type) {
        return describe(id.toString(), viewOf(type)).map(description -> require(description, type));
    }

    /** Only a Deposit's time of creation is used. */
    private static View viewOf(Class<? extends PassEntity> type) {
        return type.isAssignableFrom(Deposit.class) ? View.PLAIN : View.FIELDS;
    }

    List<String> childrenOf(String container) {
        URI id = base().resolve(container);
        return fedora.describe(id, id, View.WITH_CHILDREN)
                .map(listing -> listing.all("http://www.w3.org/ns/ldp#contains"))
                .orElse(List.of());
    }

    /** Returns nothing if the resource was there once, and has been deleted. One that is there now is a conflict. */
    <T extends PassEntity> Optional<Stored<T>> create(T entity) throws UpdateConflictException {
        namespace.register();
        FedoraRequests.Written written = fedora.create(entity.id(), EntityWriter.turtle(entity));
        if (written.status() != 409) {
            return Optional.of(new Stored<>(entity, new ETag(written.version())))
                    .filter(made -> written.status() == 201);
        }
        if (describe(entity.id().toString(), View.PLAIN).isEmpty()) {
            throw new StoreUnavailableException("Fedora refused to create " + entity.id() + ", and does not have it");
        }
        throw new UpdateConflictException(entity.id());
    }

    /** Writes what differs. */
    <T extends PassEntity> Stored<T> update(Stored<T> before, T after) throws UpdateConflictException {
        return new Stored<>(after, patch(before.id(), before.version(), EntityWriter.update(before.entity(), after)));
    }

    /** The same, with an event that this service's listeners drop unread. */
    <T extends PassEntity> Stored<T> updateQuietly(Stored<T> before, T after) throws UpdateConflictException {
        String sparql = EntityWriter.update(before.entity(), after);
        return new Stored<>(after, patch(before.id(), before.version(), sparql, true));
    }

    ETag patch(URI id, Version version, String sparql) throws UpdateConflictException {
        return patch(id, version, sparql, false);
    }

    private ETag patch(URI id, Version version, String sparql, boolean isQuiet) throws UpdateConflictException {
        if (!(version instanceof ETag etag) || etag.value().isEmpty()) {
            throw new StoreUnavailableException("Fedora gave no ETag for " + id
                    + ", so it cannot be changed safely. A proxy may be removing the header");
        }
        namespace.register();
        FedoraRequests.Written written = fedora.patch(id, etag.value(), sparql, isQuiet);
        if (written.status() >= 400) {
            throw new UpdateConflictException(id);
        }
        return new ETag(written.version());
    }

    /** A referrer comes without its type. Those in the container of another type need not be read to be ruled out. */
    List<String> outside(List<String> referrers, String container) {
        return referrers.stream()
                .map(referrer -> locations.require(referrer).toString())
                .filter(id -> !id.startsWith(base() + container + "/") && !id.startsWith(base() + "submissionEvents/"))
                .toList();
    }

    <T extends PassEntity> List<Stored<T>> those(List<String> ids, Class<T> type) {
        return ids.stream()
                .flatMap(id -> describe(id, viewOf(type)).flatMap(description -> as(description, type)).stream())
                .toList();
    }

    /** While anyone has Fedora register a namespace, it may serve a resource without its type. That is never passed over. */
    Optional<Description> describe(String id, View view) {
        URI address = locations.require(id);
        for (int reading = 1; ; reading++) {
            Optional<Description> found = fedora.describe(address, address, view);
            found.filter(description -> description.one(EntityReader.RECORD) != null)
                    .ifPresent(description -> namespace.noteSeen());
            if (found.isEmpty()
                    || found.get().all(Description.TYPE).stream().anyMatch(type -> type.startsWith(Description.PASS))) {
                return found;
            }
            if (reading == READINGS_WITHOUT_TYPE) {
                throw new UnreadableResourceException(id, "it has none of PASS's types");
            }
            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(200L * reading));
        }
    }

    <T extends PassEntity> Stored<T> require(Description description, Class<T> type) {
        return as(description, type)
                .orElseThrow(() -> new UnreadableResourceException(
                        description.id(),
                        "it is not a " + (type == PassEntity.class ? "PASS resource" : type.getSimpleName())));
    }

    private <T extends PassEntity> Optional<Stored<T>> as(Description description, Class<T> type) {
        return new EntityReader(description, locations)
                .read()
                .filter(type::isInstance)
                .map(entity -> new Stored<>(type.cast(entity), new ETag(description.version())));
    }
}
