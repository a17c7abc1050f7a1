package pass.deposit.operations.catalogue;

import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.operations.select.Selector;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;

/** Reads the view around a Deposit or a Submission afresh, with no search, and lets the catalogue have it. */
public record SubmissionViews(
        PassStore store, SubmissionViewBuilder builder, SubmissionCatalogue catalogue, Clock clock) {

    /** Nothing if the resource is gone. It throws what the store throws. */
    public Optional<CaseView> readCase(URI id) {
        return read(id, false).flatMap(view -> view.find(id.toString()));
    }

    public Optional<SubmissionView> readForPage(URI id) {
        return read(id, true);
    }

    /** Reads together what the store can. Returns the ids that are left to be read one by one. */
    List<String> readTogether(List<String> ids, Function<List<String>, Map<URI, SubmissionGraph>> previews) {
        Instant now = clock.instant();
        Map<URI, SubmissionGraph> graphs = ids.size() < 2 ? Map.of() : previews.apply(ids);
        Set<String> done = new HashSet<>();
        for (String id : ids) {
            SubmissionGraph graph = store.parseId(id).map(graphs::get).orElse(null);
            try {
                if (graph != null && !done.contains(id)) {
                    SubmissionView view = builder.of(graph, now, false);
                    catalogue.put(view);
                    view.cases().forEach(one -> done.add(one.id()));
                }
            } catch (UnreadableResourceException
                    | UnusableSubmissionException
                    | StoreUnavailableException toldWhenItIsReadAlone) {
                // It stays among those that are left.
            }
        }
        return ids.stream().filter(id -> !done.contains(id)).toList();
    }

    private Optional<SubmissionView> read(URI id, boolean withDetails) {
        Instant now = clock.instant();
        Optional<SubmissionView> view = catalogue
                .readingAround(id.toString())
                .filter(ViewReading::hasSubmission)
                .flatMap(known -> within(URI.create(known.id()), id, now, withDetails))
                .or(() -> store.find(id, PassEntity.class).map(found -> around(found.entity(), now, withDetails)));
        view.ifPresentOrElse(catalogue::put, () -> catalogue.remove(id.toString()));
        return view;
    }

    private SubmissionView around(PassEntity entity, Instant now, boolean withDetails) {
        if (entity instanceof Deposit deposit) {
            return Optional.ofNullable(deposit.submission())
                    .flatMap(submission -> within(submission, deposit.id(), now, withDetails))
                    .orElseGet(() -> builder.alone(deposit, store, now));
        }
        return builder.of(store.graph(Selector.submission(entity).id()), now, withDetails);
    }

    /** The Submission's view, if that can be read and has the resource in it. */
    private Optional<SubmissionView> within(URI submission, URI id, Instant now, boolean withDetails) {
        try {
            SubmissionView view = builder.of(store.graph(submission), now, withDetails);
            catalogue.put(view);
            return view.find(id.toString()).map(found -> view);
        } catch (UnreadableResourceException e) {
            return Optional.empty();
        }
    }
}
