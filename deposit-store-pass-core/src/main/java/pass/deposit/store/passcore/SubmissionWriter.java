package pass.deposit.store.passcore;

import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.Submission;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.Started;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.store.Version;
import tools.jackson.databind.node.ObjectNode;

/**
 * Changes a Submission and its history, and adds its Deposits. Nothing in pass-core is unique, so every batch that adds
 * a row also changes a versioned one: the history's companion, or while there is none the Submission itself.
 */
record SubmissionWriter(
        Writes writes, DepositReader deposits, RowReader entities, Function<String, PassCoreGraph> graphs) {
    private static final String AGGREGATE = "aggregatedDepositStatus";

    /** A Submission's version. The row is kept without its metadata. */
    record SubmissionVersion(JsonApiRow row, @Nullable Companion history) implements Version {
        static SubmissionVersion of(JsonApiRow full, @Nullable Companion history) {
            ObjectNode attributes = JsonApi.JSON
                    .createObjectNode()
                    .put("version", full.version())
                    .put(AGGREGATE, full.text(AGGREGATE))
                    .put("submissionStatus", full.text("submissionStatus"));
            return new SubmissionVersion(new JsonApiRow(full.type(), full.number(), attributes, Map.of()), history);
        }
    }

    Started start(PassCoreGraph read, Submission started, List<URI> repositories) throws UpdateConflictException {
        DepositSet known = read.depositSet();
        List<String> missing = repositories.stream()
                .map(ResourceIds::number)
                .filter(repository -> known.orphan(repository).isEmpty())
                .toList();
        Written written = write(read.submission(), started, missing);
        List<Stored<Deposit>> created = new ArrayList<>();
        for (URI repository : repositories) {
            String number = ResourceIds.number(repository);
            created.add(written.deposits().all().stream()
                    .filter(rows -> number.equals(rows.deposit().link("repository")))
                    .findFirst()
                    .map(rows -> rows.stored(entities.ids()))
                    .orElseGet(() -> deleted(known.orphan(number).orElseThrow(), started.id(), repository)));
        }
        return new Started(written.submission(), created);
    }

    Stored<Submission> record(Stored<Submission> before, Submission after) throws UpdateConflictException {
        return write(before, after, List.of()).submission();
    }

    /** Its companion may be all that says it was delivered, so it is not made again. */
    private Stored<Deposit> deleted(JsonApiRow orphan, URI submission, URI repository) {
        URI id = entities.ids().of("deposit", Companion.depositOf(orphan).orElse(orphan.number()));
        return new Stored<>(Deposit.blank(id, submission, repository), Version.Planned.PLANNED);
    }

    private record Written(Stored<Submission> submission, DepositSet deposits) {}

    private Written write(Stored<Submission> before, Submission after, List<String> repositories)
            throws UpdateConflictException {
        SubmissionVersion version = (SubmissionVersion) before.version();
        String number = version.row().number();
        if (after.equals(before.entity()) && repositories.isEmpty()) {
            return new Written(before, new DepositSet(number, JsonApiRows.NONE, entities.ids()));
        }
        Companion history = version.history();
        Companion.Contents contents = Companion.Contents.of(null, after.record());
        boolean addsHistory = history == null && (after.record() != null || !repositories.isEmpty());
        JsonApiRow row = addsHistory && !statuses(version.row(), after).changesSomething()
                ? setAside(before.id(), version.row(), !repositories.isEmpty())
                : version.row();

        List<Operation> batch = new ArrayList<>(List.of(statuses(row, after)));
        if (history != null) {
            batch.add(history.update(contents));
        } else if (addsHistory) {
            batch.add(Companion.add(number, Companion.HISTORY, contents));
        }
        repositories.forEach(repository -> batch.addAll(newDeposit(number, repository)));
        batch.removeIf(operation -> !operation.changesSomething());
        try {
            List<JsonApiRow> rows = writes.write(before.id(), batch);
            deposits.remember(rows);
            DepositSet set = new DepositSet(number, new JsonApiRows(rows, List.of()), entities.ids());
            JsonApiRow written = set.rows().find("submission", number).orElse(row);
            return new Written(
                    new Stored<>(
                            after, SubmissionVersion.of(written, set.history().orElse(null))),
                    set);
        } catch (StoreUnavailableException doubt) {
            PassCoreGraph now = graphs.apply(number);
            if (history != null || addsHistory) {
                Writes.requireWritten(
                        before.id(),
                        history,
                        contents,
                        now.depositSet().history().orElse(null),
                        doubt);
            } else if (!now.submission().entity().equals(after)) {
                throw doubt;
            }
            return new Written(now.submission(), now.depositSet());
        }
    }

    private static Operation statuses(JsonApiRow row, Submission after) {
        Operation update = Operation.update(row);
        Optional.ofNullable(after.status()).ifPresent(status -> update.change(AGGREGATE, status.wire()));
        Optional.ofNullable(after.submissionStatus())
                .ifPresent(status -> update.change("submissionStatus", status.wire()));
        return update;
    }

    /**
     * Changes the aggregate, so that the batch has something to change back. After a crash between the two, a
     * Submission that was to get Deposits is found by the sweep, and any other is still in the report.
     */
    private JsonApiRow setAside(URI id, JsonApiRow row, boolean getsDeposits) throws UpdateConflictException {
        String other = Stream.of(getsDeposits ? "not-started" : "failed", "in-progress")
                .filter(status -> !status.equals(row.text(AGGREGATE)))
                .findFirst()
                .orElseThrow();
        return writes.write(id, List.of(Operation.update(row).set(AGGREGATE, other)))
                .get(0);
    }

    private static List<Operation> newDeposit(String submission, String repository) {
        return List.of(
                Operation.add("deposit", "deposit-" + repository)
                        .link("submission", submission)
                        .link("repository", repository),
                Companion.add(
                        submission, repository, Companion.Contents.of(Instant.now(), DeliveryRecord.orBlank(null))));
    }
}
