package pass.deposit.fedora;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import pass.deposit.config.Settings;
import pass.deposit.fedora.FedoraRequests.View;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.PassFile;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.state.Threads;
import pass.deposit.store.Family;
import pass.deposit.store.Locations;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;

/** PASS's resources in Fedora. */
public final class FedoraStore implements PassStore {
    private static final int READINGS_WITHOUT_TYPE = 4;

    private final FedoraRequests fedora;
    private final Locations locations;
    private final Settings settings;
    private final RecordNamespace namespace;

    public FedoraStore(FedoraRequests fedora, Locations locations, Settings settings) {
        this.fedora = fedora;
        this.locations = locations;
        this.settings = settings;
        namespace = new RecordNamespace(fedora, settings.fedora().base());
    }

    @Override
    public URI base() {
        return settings.fedora().base();
    }

    @Override
    public void ping() {
        fedora.ping();
    }

    @Override
    public <T extends PassEntity> Optional<Stored<T>> find(URI id, Class<T> type) {
        return describe(id.toString(), View.PLAIN).map(description -> require(description, type));
    }

    @Override
    public void prepare() {
        namespace.register();
    }

    @Override
    public boolean wasDeleted(URI id) {
        return fedora.isTombstone(id);
    }

    @Override
    public Family family(URI id) {
        Description description = describe(id.toString(), View.WITH_REFERRERS)
                .orElseThrow(() -> new UnreadableResourceException(id, "it is not in Fedora"));
        Stored<Submission> submission = require(description, Submission.class);
        List<String> referrers = description.referrers();
        return new Family() {
            @Override
            public Stored<Submission> submission() {
                return submission;
            }

            @Override
            public List<PassFile> files() {
                List<String> candidates = outside(referrers, "deposits");
                if (candidates.size() > settings.limits().files()) {
                    throw new UnusableSubmissionException(
                            "it has " + candidates.size() + " files, more than the limit of "
                                    + settings.limits().files()
                                    + ". Combine some in an archive, or raise PASS_DEPOSIT_LIMITS_FILES");
                }
                return those(candidates, PassFile.class).stream()
                        .map(Stored::entity)
                        .toList();
            }

            @Override
            public List<Stored<Deposit>> deposits() {
                return those(outside(referrers, "files"), Deposit.class);
            }
        };
    }

    @Override
    public List<URI> submissionsOf(URI publication) {
        return describe(publication.toString(), View.WITH_REFERRERS).stream()
                .flatMap(description -> outside(description.referrers(), "repositoryCopies").stream())
                .map(URI::create)
                .toList();
    }

    @Override
    public List<Repository> repositories() {
        URI container = base().resolve("repositories");
        List<String> children = fedora.describe(container, container, View.WITH_CHILDREN)
                .map(listing -> listing.all("http://www.w3.org/ns/ldp#contains"))
                .orElse(List.of());
        return those(children, Repository.class).stream().map(Stored::entity).toList();
    }

    @Override
    public <T extends PassEntity> Optional<Stored<T>> createIfAbsent(T entity, Class<T> type) {
        namespace.register();
        FedoraRequests.Written written = fedora.create(entity.id(), EntityWriter.turtle(entity));
        return switch (written.status()) {
            case 201 -> Optional.of(new Stored<>(entity, written.version()));
            case 410 -> Optional.empty();
            default ->
                Optional.of(find(entity.id(), type)
                        .orElseThrow(() -> new StoreUnavailableException(
                                "Fedora refused to create " + entity.id() + ", and does not have it")));
        };
    }

    @Override
    public <T extends PassEntity> Stored<T> update(Stored<T> before, T after) throws UpdateConflictException {
        if (before.version().isEmpty()) {
            throw new StoreUnavailableException("Fedora gave no ETag for " + before.id()
                    + ", so it cannot be changed safely. A proxy may be removing the header");
        }
        namespace.register();
        FedoraRequests.Written written =
                fedora.patch(before.id(), before.version(), EntityWriter.update(before.entity(), after));
        if (written.status() >= 400) {
            throw new UpdateConflictException(before.id());
        }
        return new Stored<>(after, written.version());
    }

    /** A referrer comes without its type. Those in the container of another type need not be read to be ruled out. */
    private List<String> outside(List<String> referrers, String container) {
        return referrers.stream()
                .map(referrer -> locations.require(referrer).toString())
                .filter(id -> !id.startsWith(base() + container + "/") && !id.startsWith(base() + "submissionEvents/"))
                .toList();
    }

    private <T extends PassEntity> List<Stored<T>> those(List<String> ids, Class<T> type) {
        return ids.stream()
                .flatMap(id -> describe(id, View.PLAIN).flatMap(description -> as(description, type)).stream())
                .toList();
    }

    /** While anyone has Fedora register a namespace, it may serve a resource without its type. That is never passed over. */
    private Optional<Description> describe(String id, View view) {
        URI address = locations.require(id);
        for (int reading = 1; ; reading++) {
            Optional<Description> found = fedora.describe(address, address, view);
            found.filter(description -> description.one(EntityReader.RECORD) != null)
                    .ifPresent(description -> namespace.noteSeen());
            if (found.isEmpty()
                    || found.get().all(Description.TYPE).stream().anyMatch(type -> type.startsWith(Description.PASS))) {
                return found;
            }
            if (reading == READINGS_WITHOUT_TYPE || !Threads.sleep(Duration.ofMillis(200L * reading))) {
                throw new UnreadableResourceException(id, "it has none of PASS's types");
            }
        }
    }

    private <T extends PassEntity> Stored<T> require(Description description, Class<T> type) {
        return as(description, type)
                .orElseThrow(() -> new UnreadableResourceException(
                        description.id(),
                        "it is not a " + (type == PassEntity.class ? "PASS resource" : type.getSimpleName())));
    }

    private <T extends PassEntity> Optional<Stored<T>> as(Description description, Class<T> type) {
        return new EntityReader(description, locations)
                .read()
                .filter(type::isInstance)
                .map(entity -> new Stored<>(type.cast(entity), description.version()));
    }
}
