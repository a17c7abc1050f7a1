package pass.deposit.transport.files;

import pass.deposit.transport.Finding;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;

/** Delivery in two steps: a package under a temporary name, which a rename commits. */
record StagedUpload(FileServer server, String temporary, String target, long size) {
    void commit() throws TransportException {
        try {
            server.rename(temporary, target);
        } catch (TransportException e) {
            settle(e);
        }
    }

    Finding inquire() throws TransportException {
        // The temporary name comes first: a rename between the two looks then cannot hide the file from both.
        FileState staged = server.look(temporary);
        if (staged.hasOtherSizeThan(size)) {
            server.delete(temporary);
            return new Finding.Incomplete();
        }
        FileState finished = server.look(target);
        if (staged instanceof FileState.Present) {
            return wasCopied(finished) ? new Finding.Committed(server.receipt(target)) : new Finding.Waiting();
        }
        // The final name was free at staging, and a rename leaves no partial file, so a name with no size is enough.
        boolean renamed = finished instanceof FileState.Present && !finished.hasOtherSizeThan(size);
        if (renamed && (staged instanceof FileState.Absent || !server.replacesFiles())) {
            return new Finding.Committed(server.receipt(target));
        }
        if (staged instanceof FileState.Unknown unknown) {
            return new Finding.NoTrace(unknown.reason(), true);
        }
        return new Finding.NoTrace(
                finished instanceof FileState.Unknown unknown
                        ? unknown.reason()
                        : server.name() + " has no " + target + " of " + size + " bytes, and no temporary file for it");
    }

    /** Returns if the package got its final name in spite of the error. */
    private void settle(TransportException failure) throws TransportException {
        if (failure.kind() == Kind.NO_REPLY) {
            throw failure;
        }
        FileState staged;
        try {
            staged = server.look(temporary);
        } catch (TransportException unasked) {
            throw failure.at(Reach.UNSTATED);
        }
        if (staged instanceof FileState.Absent) {
            throw failure.at(Reach.UNSTATED)
                    .as(
                            Kind.SERVER_ERROR,
                            "The file is gone. If the repository takes in files whose names end in .part,"
                                    + " set \"two-step\": false in repositories.json");
        }
        if (staged instanceof FileState.Present && wasCopied(FileDrop.lookAfterEffect(server, target))) {
            return;
        }
        if (staged instanceof FileState.Unknown && failure.reach() != Reach.NOT_BEGUN) {
            throw failure.as(Kind.SERVER_ERROR, Cures.NO_RENAMING);
        }
        // A file that is still there after a refusal is the server's own answer that it was not renamed.
        TransportException seen = staged instanceof FileState.Present && failure.kind() == Kind.REFUSED
                ? failure.at(Reach.NOT_BEGUN)
                : failure;
        throw seen.kind() == Kind.UNAVAILABLE ? seen : seen.as(seen.kind(), Cures.NO_RENAMING);
    }

    /** A gateway to an object store renames by copying and deleting, and may fail between the two. */
    private boolean wasCopied(FileState finished) {
        return finished.hasSize(size) && !server.replacesFiles();
    }
}
