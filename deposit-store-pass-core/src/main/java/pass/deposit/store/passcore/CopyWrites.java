package pass.deposit.store.passcore;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.store.CopyChange;
import pass.deposit.store.Stored;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.store.Version;

/** The operations on a RepositoryCopy. It has no version, so its row is read again just before it is changed. */
record CopyWrites(JsonApi api, RowReader entities) {
    /** A copy's version is all of it. */
    record Snapshot(JsonApiRow row) implements Version {}

    /** A batch cannot name a row that it adds, so a copy is made blank first. Nobody finds it until it is filled in. */
    static Operation addBlank() {
        return Operation.add("repositoryCopy", "copy");
    }

    static List<String> newExternalIds(@Nullable CopyChange change) {
        if (change instanceof CopyChange.Update update) {
            return update.after().externalIds().stream()
                    .filter(id -> !update.before().entity().externalIds().contains(id))
                    .toList();
        }
        return change instanceof CopyChange.Create create ? create.externalIds() : List.of();
    }

    /** Only what differs is written, which leaves the least room for overwriting the NIHMS loader. */
    Operation update(Stored<RepositoryCopy> before, RepositoryCopy after) throws UpdateConflictException {
        JsonApiRow row = ((Snapshot) before.version()).row();
        if (after.equals(before.entity())) {
            return Operation.update(row);
        }
        if (!api.find(row.type(), row.number()).map(entities::copy).equals(Optional.of(before.entity()))) {
            throw new UpdateConflictException(before.id());
        }
        Operation update = Operation.update(row)
                .change(
                        "copyStatus",
                        after.status() == null
                                ? row.text("copyStatus")
                                : after.status().wire())
                .change("accessUrl", Objects.toString(after.accessUrl(), null));
        List<String> externalIds = storable(after.externalIds());
        return externalIds.equals(row.texts("externalIds")) ? update : update.set("externalIds", externalIds);
    }

    static Operation fill(JsonApiRow blank, CopyChange.Create create, Deposit deposit) {
        Operation copy = Operation.update(blank)
                .set("copyStatus", create.status().wire())
                .set("accessUrl", create.accessUrl())
                .set("externalIds", storable(create.externalIds()));
        Stream.of(create.publication(), deposit.repository())
                .filter(Objects::nonNull)
                .forEach(link -> copy.link(ResourceIds.type(link), ResourceIds.number(link)));
        return copy;
    }

    /** pass-core would refuse the whole delivery for one id that is too long. A long address is still the accessUrl. */
    private static List<String> storable(List<String> externalIds) {
        return externalIds.stream()
                .filter(id -> id.length() <= ShownDeposit.LONGEST_TEXT && id.indexOf('\0') < 0)
                .sorted()
                .toList();
    }
}
