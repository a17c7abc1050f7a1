package pass.deposit.store.passcore;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.store.CopyChange;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;

/** Changes a Deposit, its companion and its copy, all or none. The first write to another program's Deposit adopts it. */
record DepositWriter(Writes writes, DepositReader deposits, RowReader entities) {
    private static final String ADOPTED = "This deposit has been taken over from an earlier deposit service.";

    Stored<Deposit> write(Stored<Deposit> before, Deposit after, @Nullable CopyChange copy)
            throws UpdateConflictException {
        DepositRows rows = (DepositRows) before.version();
        String submission = rows.deposit().link("submission");
        if (submission == null) {
            throw new UnreadableResourceException(before.id(), "it lacks its link to a Submission");
        }
        if (copy instanceof CopyChange.Create && rows.hasFilledCopy()) {
            throw new UpdateConflictException(before.id());
        }
        if (!(copy instanceof CopyChange.Create) || rows.ownCopy() != null) {
            return write(before, rows, after, copy);
        }
        JsonApiRow blank =
                writes.write(before.id(), List.of(CopyWrites.addBlank())).get(0);
        try {
            return write(before, rows.withOwnCopy(blank), after, copy);
        } catch (UpdateConflictException e) {
            writes.api().delete(blank);
            throw e;
        }
    }

    private Stored<Deposit> write(Stored<Deposit> before, DepositRows rows, Deposit after, @Nullable CopyChange copy)
            throws UpdateConflictException {
        String submission = requireNonNull(rows.deposit().link("submission"));
        JsonApiRow own = rows.ownCopy();
        Companion companion = rows.companion();
        Companion.Contents contents = new Companion.Contents(
                Companion.Contents.newToken(),
                rows.deposit().number(),
                !before.entity().isOurs(),
                after.created(),
                ShownDeposit.status(after),
                after.statusRef(),
                own != null && (copy instanceof CopyChange.Create || rows.hasFilledCopy()) ? own.number() : null,
                after.record());

        List<Operation> batch = new ArrayList<>();
        batch.add(
                companion == null
                        ? Companion.add(
                                submission, requireNonNullElse(rows.deposit().link("repository"), ""), contents)
                        : companion.update(contents));
        batch.add(attributes(rows, ShownDeposit.of(rows, before.entity(), after, CopyWrites.newExternalIds(copy))));
        if (copy instanceof CopyChange.Update update) {
            batch.add(new CopyWrites(writes.api(), entities).update(update.before(), update.after()));
        } else if (copy instanceof CopyChange.Create create) {
            batch.add(CopyWrites.fill(requireNonNull(own), create, after));
        } else if (own == null
                && before.entity().delivery().staged() == null
                && after.delivery().staged() != null) {
            // This saves the delivery a request of its own for it.
            batch.add(CopyWrites.addBlank());
        }
        reopenedSubmission(submission, before.entity(), after).ifPresent(batch::add);
        batch.removeIf(operation -> !operation.changesSomething());

        DepositRows written;
        try {
            written =
                    applied(rows, writes.write(before.id(), batch, row -> echo(row, after)), before.id(), copy == null);
        } catch (StoreUnavailableException doubt) {
            written = deposits.of(submission).find(rows.deposit().number()).orElseThrow(() -> doubt);
            Writes.requireWritten(before.id(), companion, contents, written.companion(), doubt);
        }
        return deposits.linked(written).stored(entities.ids());
    }

    /** Only a real change of the Deposit keeps two adopters from both adding a companion. */
    private static Operation attributes(DepositRows rows, ShownDeposit shown) {
        Operation update = Operation.update(rows.deposit())
                .change("depositStatus", shown.status())
                .change("depositStatusRef", shown.reference())
                .change("statusMessage", shown.message());
        if (rows.companion() == null && !update.changesSomething()) {
            String message = shown.message();
            update.set("statusMessage", message == null ? ADOPTED : message + " ");
        }
        return update;
    }

    /** PASS's own deposit service rejects a Submission for one failed Deposit. If that is taken up again, so is the Submission. */
    private Optional<Operation> reopenedSubmission(String submission, Deposit before, Deposit after) {
        boolean takenUp = before.status() == DepositStatus.FAILED
                && before.delivery().lease() == null
                && (after.delivery().lease() != null || after.wasDelivered());
        if (!takenUp || (before.isOurs() && !before.delivery().tellsOf(Adoption.EVENT))) {
            return Optional.empty();
        }
        return writes.api()
                .find("submission", submission)
                .filter(row -> "rejected".equals(row.text("aggregatedDepositStatus")))
                .map(row -> Operation.update(row).set("aggregatedDepositStatus", "in-progress"));
    }

    private static OwnMessageFilter.Echo echo(JsonApiRow row, Deposit after) {
        boolean polled = after.status() == DepositStatus.SUBMITTED && after.statusRef() != null;
        return polled && row.number().equals(ResourceIds.number(after.id()))
                ? OwnMessageFilter.Echo.A_POLL
                : OwnMessageFilter.Echo.NOTHING;
    }

    private DepositRows applied(DepositRows before, List<JsonApiRow> written, URI id, boolean anyCopyIsBlank) {
        deposits.remember(written);
        JsonApiRows rows = new JsonApiRows(written, List.of());
        JsonApiRow companion =
                written.stream().filter(Companion::is).findFirst().orElseThrow();
        JsonApiRow own = before.ownCopy();
        return new DepositRows(
                rows.find("deposit", before.deposit().number()).orElse(before.deposit()),
                Companion.read(companion, id),
                written.stream()
                        .filter(row -> row.type().equals(Companion.COPY)
                                && (anyCopyIsBlank
                                        || (own != null && own.number().equals(row.number()))))
                        .findFirst()
                        .orElse(own),
                before.submittedDate());
    }
}
