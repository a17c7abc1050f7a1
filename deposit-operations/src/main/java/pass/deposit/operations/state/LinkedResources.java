package pass.deposit.operations.state;

import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Publication;
import pass.deposit.model.Submission;
import pass.deposit.model.content.Text;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.metadata.MetadataReader;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;

/** Finds what a Deposit or a Submission links to. It is for one thread and one reading. */
public final class LinkedResources {
    private final Map<URI, Optional<? extends PassEntity>> known = new HashMap<>();
    private final BiFunction<URI, Class<? extends PassEntity>, Optional<? extends PassEntity>> source;
    private final Function<URI, SubmissionGraph> graphs;
    private boolean isForPage;

    /** Only what is not among the given resources is read. */
    public LinkedResources(PassStore store, Map<URI, PassEntity> given) {
        source = (id, type) -> store.find(id, type).map(Stored::entity);
        graphs = store::graph;
        given.forEach((id, entity) -> known.put(id, Optional.of(entity)));
    }

    /** A graph may hold them already, which saves requests. */
    public LinkedResources(SubmissionGraph graph) {
        source = graph::find;
        graphs = id -> graph;
        known.put(graph.submission().id(), Optional.of(graph.submission().entity()));
    }

    /** A page reads each resource once, and is still worth showing if a grant or a copy cannot be read. */
    public LinkedResources forOnePage() {
        isForPage = true;
        return this;
    }

    public <T extends PassEntity> Optional<T> find(@Nullable URI id, Class<T> type) {
        if (id == null) {
            return Optional.empty();
        }
        if (isForPage && !known.containsKey(id)) {
            try {
                known.put(id, source.apply(id, type));
            } catch (UnreadableResourceException e) {
                known.put(id, Optional.empty());
            }
        }
        Optional<? extends PassEntity> found = known.containsKey(id) ? known.get(id) : source.apply(id, type);
        return found.filter(type::isInstance).map(type::cast);
    }

    public List<Deposit> depositsOf(Submission submission) {
        return graphs.apply(submission.id()).deposits().stream()
                .map(Stored::entity)
                .toList();
    }

    /** The title in the metadata, or else that of the Publication. */
    public Optional<String> titleOf(Submission submission, MetadataLimits limits) {
        return MetadataReader.titleIn(submission.request().metadata(), limits)
                .or(() -> find(submission.request().publication(), Publication.class)
                        .map(Publication::title))
                .map(title -> Text.brief(title, 400));
    }
}
