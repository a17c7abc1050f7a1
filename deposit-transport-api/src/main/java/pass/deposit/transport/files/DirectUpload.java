package pass.deposit.transport.files;

import pass.deposit.transport.Finding;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;

/**
 * Delivery in one step: an upload straight to the final name. The upload is the commit, so every failure of it or after it
 * is weighed against what the server may hold.
 *
 * @param mayHoldOlder whether a file of this very size had the name before, so that the size proves nothing
 */
record DirectUpload(FileServer server, String path, long size, boolean mayHoldOlder) {
    /** Returns if the server has the package. The second argument says whether the name was seen to be usable. */
    void send(Parcel parcel, boolean nameIsUsable) throws TransportException {
        try {
            if (nameIsUsable) {
                server.upload(path, parcel);
            } else {
                server.uploadNew(path, parcel);
            }
        } catch (TransportException e) {
            if (!parcel.stillOurs().getAsBoolean()) {
                // The file under that name may be a successor's by now.
                throw e.as(Kind.NO_REPLY, "What it stored is left to the next attempt");
            }
            settle(e);
            return;
        }
        // The server has confirmed the upload. Only another size outweighs that: the file may be hidden, or taken in.
        FileState stored = FileDrop.lookAfterEffect(server, path);
        if (stored.hasOtherSizeThan(size)) {
            throw FileDrop.wrongSize(server, path, stored, size);
        }
    }

    Finding inquire() throws TransportException {
        FileState state = server.look(path);
        if (isOurs(state)) {
            return new Finding.Committed(server.receipt(path));
        }
        if (isPartial(state)) {
            server.delete(path);
            return new Finding.Incomplete();
        }
        if (state instanceof FileState.Unknown unknown) {
            return new Finding.NoTrace(unknown.reason());
        }
        return new Finding.NoTrace(
                state instanceof FileState.Absent
                        ? server.name() + " has no " + path
                        : server.name() + " has a file " + path + ", but nothing shows that it is this package of "
                                + size + " bytes");
    }

    /** Returns if the package arrived in spite of the error. */
    private void settle(TransportException failure) throws TransportException {
        if (failure.kind() == Kind.NO_REPLY || failure.reach() == Reach.NOT_BEGUN) {
            throw failure;
        }
        FileState state = FileDrop.lookAfterEffect(server, path);
        if (state instanceof FileState.Absent && failure.reach() != Reach.SENT_WHOLE) {
            // A file server that does not say how far it came is believed, since what it shows agrees.
            throw failure.reach() == Reach.UNSTATED && failure.kind().hadNoEffect()
                    ? failure.at(Reach.NOT_BEGUN)
                    : failure;
        }
        if (failure.reach() == Reach.CUT_SHORT || isPartial(state)) {
            throw removingPartialFile(failure.at(Reach.CUT_SHORT));
        }
        if (!isOurs(state)) {
            throw failure.as(Kind.SERVER_ERROR, "It may have the package all the same");
        }
    }

    private TransportException removingPartialFile(TransportException failure) {
        try {
            server.delete(path);
            return failure;
        } catch (TransportException e) {
            // Another attempt would only find the name taken.
            return failure.as(Kind.REFUSED, "A partial file may be left under that name, since " + e.getMessage());
        }
    }

    private boolean isOurs(FileState state) {
        return state.hasSize(size) && !mayHoldOlder;
    }

    /** A larger file is no part of ours, and is not ours to remove. */
    private boolean isPartial(FileState state) {
        return state.size().orElse(size) < size;
    }
}
