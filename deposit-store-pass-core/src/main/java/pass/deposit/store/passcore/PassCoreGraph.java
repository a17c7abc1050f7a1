package pass.deposit.store.passcore;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.PassFile;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;

/**
 * A Submission and all around it, in two requests: a search for its Files that includes what the packages need, and then
 * one for its Deposits. For a Submission that we have started, the second alone will do until the Files are asked for.
 */
final class PassCoreGraph implements SubmissionGraph {
    private static final List<String> LINKED = List.of(
            "publication.journal",
            "repositories",
            "submitter",
            "grants.pi",
            "grants.coPis",
            "grants.primaryFunder",
            "grants.directFunder");
    private static final String ALL_BUT_METADATA =
            "version,source,submitted,submittedDate,submissionStatus,aggregatedDepositStatus,"
                    + "submitterName,submitterEmail,submitter,publication,repositories,grants";
    static final String TEST_GRANT = "PASS_E2E_TEST_GRANT";

    private final String number;
    private final JsonApi api;
    private final RowReader entities;
    private final DepositReader reader;
    private final SubmissionLimits limits;
    private final boolean skipsTests;
    private final Map<URI, JsonApiRow> linked = new HashMap<>();
    private @Nullable Stored<Submission> submission;
    private @Nullable List<JsonApiRow> files;
    private @Nullable DepositSet deposits;

    PassCoreGraph(
            String number,
            JsonApi api,
            RowReader entities,
            DepositReader reader,
            SubmissionLimits limits,
            boolean skipsTests) {
        this.number = number;
        this.api = api;
        this.entities = entities;
        this.reader = reader;
        this.limits = limits;
        this.skipsTests = skipsTests;
    }

    @Override
    public Stored<Submission> submission() {
        return findSubmission().orElseThrow(() -> absent(entities.ids().of("submission", number)));
    }

    synchronized Optional<Stored<Submission>> findSubmission() {
        if (submission == null) {
            submission = withDeposits()
                    .or(this::withFiles)
                    .or(this::alone)
                    .map(this::stored)
                    .orElse(null);
        }
        return Optional.ofNullable(submission);
    }

    /** The Submission may have been read a moment after its Deposits. That is safe only with a history, whose version guards them. */
    private Optional<JsonApiRow> withDeposits() {
        if (!reader.hadHistory(number)) {
            return Optional.empty();
        }
        DepositSet found = reader.of(number);
        Optional<JsonApiRow> row =
                found.history().flatMap(history -> found.rows().find("submission", number));
        if (row.isPresent()) {
            deposits = found;
            keep(found.rows());
        }
        return row;
    }

    private Optional<JsonApiRow> withFiles() {
        String filter = "submission.id==" + number;
        String include = LINKED.stream().map(path -> "submission." + path).collect(joining(",", "include=", ""));
        JsonApiRows rows;
        try {
            rows = api.search("file", filter, include, limits.files());
        } catch (JsonApi.ReplyTooLongException withTheMetadata) {
            rows = JsonApi.whole(() -> api.search("file", filter, "", limits.files()));
        }
        files = rows.hits();
        keep(rows);
        return rows.find("submission", number);
    }

    private Optional<JsonApiRow> alone() {
        JsonApiRows rows;
        try {
            rows = api.get("submission", number, "include=" + String.join(",", LINKED));
        } catch (JsonApi.ReplyTooLongException withTheMetadata) {
            rows = JsonApi.whole(
                    () -> api.get("submission", number, JsonApi.parameter("fields[submission]", ALL_BUT_METADATA)));
        }
        keep(rows);
        // It may have been given its Files and been submitted since the search that found none.
        files = files == null || files.isEmpty() ? null : files;
        return rows.hits().stream().findFirst();
    }

    /** The NIHMS loader makes many Submissions, which never get a history from us. */
    private Stored<Submission> stored(JsonApiRow row) {
        Companion history = "other".equals(row.text("source"))
                ? null
                : readDeposits().history().orElse(null);
        return new Stored<>(
                entities.submission(
                        row, history == null ? null : history.contents().record()),
                SubmissionWriter.SubmissionVersion.of(row, history));
    }

    private void keep(JsonApiRows rows) {
        rows.included().stream()
                .filter(row -> !row.type().equals("submission"))
                .forEach(row -> linked.put(entities.ids().of(row.type(), row.number()), row));
    }

    private DepositSet readDeposits() {
        if (deposits == null) {
            deposits = reader.of(number);
            keep(deposits.rows());
        }
        return deposits;
    }

    synchronized DepositSet depositSet() {
        submission();
        return readDeposits();
    }

    @Override
    public List<Stored<Deposit>> deposits() {
        return depositSet().all().stream()
                .map(rows -> reader.linked(rows).stored(entities.ids()))
                .toList();
    }

    @Override
    public synchronized List<PassFile> files() {
        List<JsonApiRow> rows = fileRows();
        limits.requireFileCount(rows.size());
        return rows.stream().map(entities::file).toList();
    }

    private List<JsonApiRow> fileRows() {
        submission();
        if (files == null) {
            withFiles();
        }
        return requireNonNull(files);
    }

    @Override
    public synchronized <T extends PassEntity> Optional<T> find(URI id, Class<T> type) {
        return row(id).map(row -> RowReader.as(type, entities.plain(row)));
    }

    @Override
    public <T extends PassEntity> T read(URI id, Class<T> type) {
        return find(id, type).orElseThrow(() -> absent(id));
    }

    private Optional<JsonApiRow> row(URI id) {
        if (!linked.containsKey(id)) {
            fileRows();
        }
        URI own = entities.ids().parse(id.toString());
        return Optional.ofNullable(linked.computeIfAbsent(
                own,
                absent ->
                        api.find(ResourceIds.type(own), ResourceIds.number(own)).orElse(null)));
    }

    @Override
    public synchronized boolean isTest() {
        return skipsTests
                && submission().entity().request().grants().stream()
                        .flatMap(grant -> row(grant).stream())
                        .anyMatch(grant -> requireNonNullElse(grant.text("projectName"), "")
                                .contains(TEST_GRANT));
    }

    private static UnreadableResourceException absent(URI id) {
        return new UnreadableResourceException(id, "it is not in " + PassCoreStore.NAME);
    }
}
