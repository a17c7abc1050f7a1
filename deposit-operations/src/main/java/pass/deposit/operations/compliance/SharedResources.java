package pass.deposit.operations.compliance;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import pass.deposit.model.Deposit;
import pass.deposit.model.Funder;
import pass.deposit.model.Grant;
import pass.deposit.model.PassEntity;
import pass.deposit.model.PassFile;
import pass.deposit.model.Submission;
import pass.deposit.model.User;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;

/** The Grants, Funders and Users that one report has read. Many papers share them, and Fedora serves one at a time. */
final class SharedResources {
    private static final Set<Class<?>> SHARED = Set.of(Grant.class, Funder.class, User.class);
    private static final int MOST = 10_000;

    private final Map<URI, PassEntity> known = new ConcurrentHashMap<>();

    /** The same graph, which does not read what another has. */
    SubmissionGraph around(SubmissionGraph graph) {
        return new SubmissionGraph() {
            @Override
            public <T extends PassEntity> Optional<T> find(URI id, Class<T> type) {
                PassEntity kept = known.get(id);
                if (type.isInstance(kept)) {
                    return Optional.of(type.cast(kept));
                }
                Optional<T> found = graph.find(id, type);
                found.filter(entity -> SHARED.contains(type)).ifPresent(entity -> keep(id, entity));
                return found;
            }

            @Override
            public <T extends PassEntity> T read(URI id, Class<T> type) {
                return graph.read(id, type);
            }

            @Override
            public Stored<Submission> submission() {
                return graph.submission();
            }

            @Override
            public List<PassFile> files() {
                return graph.files();
            }

            @Override
            public List<Stored<Deposit>> deposits() {
                return graph.deposits();
            }

            @Override
            public boolean isTest() {
                return graph.isTest();
            }
        };
    }

    private void keep(URI id, PassEntity entity) {
        if (known.size() >= MOST) {
            known.clear();
        }
        known.put(id, entity);
    }
}
