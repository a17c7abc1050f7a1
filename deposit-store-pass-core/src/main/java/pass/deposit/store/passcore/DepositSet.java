package pass.deposit.store.passcore;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A Submission's Deposits and companions as one search found them, so as they all stood at one moment. */
record DepositSet(String submission, JsonApiRows rows, ResourceIds ids) {
    /** The number of the Submission whose Deposit or companion the row is. */
    static Optional<String> ownerOf(JsonApiRow row) {
        return Optional.ofNullable(row.link("submission"))
                .or(() -> Companion.submissionOf(row))
                .filter(number -> number.matches(ResourceIds.NUMBER));
    }

    List<DepositRows> all() {
        return real().map(this::rowsOf).toList();
    }

    Optional<DepositRows> find(String deposit) {
        return real().filter(row -> row.number().equals(deposit)).findFirst().map(this::rowsOf);
    }

    Optional<Companion> history() {
        return companions(Companion.HISTORY)
                .findFirst()
                .map(row -> Companion.read(row, ids.of("submission", submission)));
    }

    /** The companion of a Deposit to this Repository that has been deleted. It is the only trace of what was sent. */
    Optional<JsonApiRow> orphan(String repository) {
        return real().anyMatch(row -> repository.equals(row.link("repository")))
                ? Optional.empty()
                : companions(repository).findFirst();
    }

    /** The copies that companions name, and that did not come along because no Deposit links to them. */
    List<String> missingCopies() {
        return real().flatMap(deposit -> companionOf(deposit).flatMap(Companion::copyOf).stream())
                .filter(copy -> rows.find(Companion.COPY, copy).isEmpty())
                .toList();
    }

    private Stream<JsonApiRow> real() {
        return rows.hits().stream().filter(row -> submission.equals(row.link("submission")));
    }

    private Stream<JsonApiRow> companions(String part) {
        return rows.hits().stream()
                .filter(row ->
                        Companion.is(row) && Companion.reference(row).equals(Companion.reference(submission, part)));
    }

    private DepositRows rowsOf(JsonApiRow deposit) {
        Optional<JsonApiRow> companion = companionOf(deposit);
        return new DepositRows(
                deposit,
                companion
                        .map(row -> Companion.read(row, ids.of("deposit", deposit.number())))
                        .orElse(null),
                companion
                        .flatMap(Companion::copyOf)
                        .flatMap(copy -> rows.find(Companion.COPY, copy))
                        .orElse(null),
                rows.find("submission", submission)
                        .map(row -> RowReader.time(row.text("submittedDate")))
                        .orElse(null));
    }

    /** Another program may have made several Deposits to one Repository. A companion that names none was made with the first. */
    private Optional<JsonApiRow> companionOf(JsonApiRow deposit) {
        String repository = requireNonNullElse(deposit.link("repository"), "");
        String first = real().filter(row -> repository.equals(row.link("repository")))
                .findFirst()
                .orElse(deposit)
                .number();
        return companions(repository)
                .filter(row -> Companion.depositOf(row).orElse(first).equals(deposit.number()))
                .findFirst();
    }
}
