package pass.deposit.operations.catalogue;

import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.operations.select.Selector;
import pass.deposit.store.PassStore;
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

    private Optional<SubmissionView> read(URI id, boolean withDetails) {
        Instant now = clock.instant();
        Optional<SubmissionView> view = catalogue
                .submissionOf(id.toString())
                .flatMap(known -> within(URI.create(known), id, now, withDetails))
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
