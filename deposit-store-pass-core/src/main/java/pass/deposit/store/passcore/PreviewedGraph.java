package pass.deposit.store.passcore;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.PassFile;
import pass.deposit.model.Submission;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;

/**
 * A Submission that was read together with others.
 *
 * @param linked what came along with any of them
 * @param whole reads what did not
 */
record PreviewedGraph(
        Stored<Submission> submission,
        List<Stored<Deposit>> deposits,
        Map<URI, JsonApiRow> linked,
        RowReader entities,
        Supplier<PassCoreGraph> whole)
        implements SubmissionGraph {

    /** Nothing unless the set has all that belongs to its Deposits, and all of it can be read. */
    static Optional<PreviewedGraph> of(
            DepositSet set, Map<URI, JsonApiRow> linked, RowReader entities, Supplier<PassCoreGraph> whole) {
        try {
            JsonApiRow row = set.rows().find("submission", set.submission()).orElseThrow();
            List<DepositRows> deposits = set.all();
            // Only the companions for the Repositories that the Submission names now were asked for.
            boolean hasCompanions = deposits.stream()
                    .allMatch(rows -> row.links("repositories")
                            .contains(String.valueOf(rows.deposit().link("repository"))));
            if (!hasCompanions || !set.missingCopies().isEmpty()) {
                return Optional.empty();
            }
            Companion history = set.history().orElse(null);
            return Optional.of(new PreviewedGraph(
                    new Stored<>(
                            entities.submission(
                                    row,
                                    history == null ? null : history.contents().record()),
                            SubmissionWriter.SubmissionVersion.of(row, history)),
                    deposits.stream().map(rows -> rows.stored(entities.ids())).toList(),
                    linked,
                    entities,
                    whole));
        } catch (UnreadableResourceException e) {
            // The caller meets this again when it reads the Submission by itself, and tells of it.
            return Optional.empty();
        }
    }

    /** The Submission, its Deposits and their copies. */
    Stream<PassEntity> contents() {
        Stream<PassEntity> copies = deposits.stream()
                .flatMap(deposit -> Stream.ofNullable(deposit.entity().copy()))
                .flatMap(id -> Stream.ofNullable(linked.get(id)))
                .map(entities::copy);
        return Stream.concat(
                Stream.concat(Stream.of(submission), deposits.stream()).map(Stored::entity), copies);
    }

    @Override
    public List<PassFile> files() {
        return whole.get().files();
    }

    @Override
    public <T extends PassEntity> Optional<T> find(URI id, Class<T> type) {
        JsonApiRow row = linked.get(id);
        return row == null ? whole.get().find(id, type) : Optional.of(RowReader.as(type, entities.plain(row)));
    }

    @Override
    public <T extends PassEntity> T read(URI id, Class<T> type) {
        return find(id, type).orElseGet(() -> whole.get().read(id, type));
    }

    @Override
    public boolean isTest() {
        return submission.entity().request().grants().stream()
                        .map(linked::get)
                        .anyMatch(grant -> grant == null
                                || String.valueOf(grant.text("projectName")).contains(PassCoreGraph.TEST_GRANT))
                && whole.get().isTest();
    }
}
