package pass.deposit.store.passcore;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.List;
import pass.deposit.store.SharedNote;
import pass.deposit.store.UpdateConflictException;
import pass.deposit.store.Version;

/** Keeps each shared note in a row like a {@link Companion}'s, whose reference is {@code deposit-services:<name>}. */
record PassCoreNotes(Writes writes, ResourceIds ids) {
    private static final String TEXT = "statusMessage";

    private record NoteVersion(JsonApiRow row) implements Version {}

    /** Nothing in pass-core is unique, so racing instances may each add a row. The one with the lowest id counts. */
    SharedNote read(String name) {
        return writes
                .api()
                .search("deposit", "depositStatusRef=='" + Companion.PREFIX + name + "'", "version," + TEXT)
                .stream()
                .findFirst()
                .map(row -> note(name, row))
                .orElse(SharedNote.unwritten(name));
    }

    /** The first write only adds an empty row and reports a conflict, so that its caller reads which row counts. */
    SharedNote write(SharedNote before, String text) throws UpdateConflictException {
        if (!(before.version() instanceof NoteVersion version)) {
            Operation add = Operation.add("deposit", "note").set("depositStatusRef", Companion.PREFIX + before.name());
            throw new UpdateConflictException(
                    id(writes.write(ids.base(), List.of(add)).get(0)));
        }
        Operation update = Operation.update(version.row()).set(TEXT, text);
        return note(
                before.name(), writes.write(id(version.row()), List.of(update)).get(0));
    }

    private static SharedNote note(String name, JsonApiRow row) {
        return new SharedNote(name, requireNonNullElse(row.text(TEXT), ""), new NoteVersion(row));
    }

    private URI id(JsonApiRow row) {
        return ids.of("deposit", row.number());
    }
}
