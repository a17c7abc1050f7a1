package pass.deposit.transport.dspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import pass.deposit.model.record.Attempt;
import pass.deposit.transport.Parcel;

/**
 * Shows which attempt made a draft, from the request that creates it until its commit. It is the folder in each upload's
 * file name. DSpace drops that from the file's name and keeps it in the file's {@code dc.source}, so the mark needs no
 * field of the form, and no write to remove it.
 */
record WorkspaceMark(String folder) {
    /** The collection and the time tell apart the Deposits of one Submission, and those of two services on one account. */
    static WorkspaceMark of(Parcel parcel, String collection, Attempt attempt) {
        String identity = String.join(
                "\n",
                parcel.name(),
                collection,
                String.valueOf(attempt.number()),
                attempt.startedAt().toString());
        return new WorkspaceMark("pass-" + UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)) + "/");
    }

    boolean isOn(WorkspaceItem draft) {
        return draft.files().stream().anyMatch(file -> file.source().startsWith(folder));
    }
}
