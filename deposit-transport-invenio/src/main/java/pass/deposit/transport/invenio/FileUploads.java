package pass.deposit.transport.invenio;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.io.input.BoundedInputStream;
import pass.deposit.assembler.FileSet;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.http.HttpReply;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Puts the files into a draft: one request to announce them all, and two for each. */
record FileUploads(InvenioApi api, Parcel parcel, String draftId) {
    private static final int MOST_TRIES = 8;
    private static final Duration BETWEEN_TRIES = Duration.ofMillis(250);

    /** No more than this fits in the buffers between us and a server that is not reading. */
    private static final long EARLY_BYTES = 64L << 20;

    /** Returns those that the draft now has. Some sites, Zenodo among them, take no empty file. */
    List<FileSet.File> send(List<FileSet.File> files, Warnings warnings) throws TransportException {
        announce(files);
        List<FileSet.File> taken = new ArrayList<>();
        for (FileSet.File file : files) {
            String what = "the upload of " + Text.quoted(file.name()) + ", of " + file.size() + " bytes,";
            upload(file).orFail(what);
            InvenioReply end = api.send(
                    api.request(path(file) + "/commit").POST(HttpRequest.BodyPublishers.noBody()), file.size());
            if (file.size() == 0 && end.refusesEmptyFile() && files.stream().anyMatch(other -> other.size() > 0)) {
                api.delete(path(file)).orFail("the removal of " + Text.quoted(file.name()));
                warnings.addFirst("Left out " + Text.quoted(file.name())
                        + ", since it is empty and the repository takes no empty file.");
            } else {
                end.orFail("the end of " + what);
                taken.add(file);
            }
        }
        return taken;
    }

    private void announce(List<FileSet.File> files) throws TransportException {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        for (FileSet.File file : files) {
            ObjectNode entry = list.addObject().put("key", file.name());
            if (file.description() != null) {
                entry.putObject("metadata").put("description", file.description());
            }
        }
        api.send("POST", InvenioRecord.draftPath(draftId) + "/files", list)
                .orFail("the list of " + files.size() + (files.size() == 1 ? " file" : " files"));
    }

    /**
     * A server that refuses an upload, for its size or for the rate limit, hangs up without reading it, and its answer is
     * often lost. An upload that breaks early is therefore made again, to hear the reason or to get through.
     */
    private InvenioReply upload(FileSet.File file) throws TransportException {
        for (int tries = 1; ; tries++) {
            AtomicBoolean brokeEarly = new AtomicBoolean();
            try {
                return api.whenAllowed(() -> uploadOnce(file, brokeEarly));
            } catch (TransportException e) {
                if (!brokeEarly.get() || tries == MOST_TRIES || !startAfresh(file)) {
                    throw e;
                }
            }
        }
    }

    private HttpReply uploadOnce(FileSet.File file, AtomicBoolean brokeEarly) throws TransportException {
        long began = System.nanoTime();
        try (BoundedInputStream bytes =
                BoundedInputStream.builder().setInputStream(parcel.open(file)).get()) {
            try {
                return api.upload(path(file) + "/content", bytes, file.size());
            } catch (TransportException e) {
                boolean stalled =
                        System.nanoTime() - began > api.context().stallTimeout().toNanos();
                brokeEarly.set(e.kind() == Kind.NO_REPLY && !stalled && bytes.getCount() < EARLY_BYTES);
                throw e;
            }
        } catch (IOException e) {
            throw new TransportException(Kind.UNAVAILABLE, "the spooled files could not be read", e);
        }
    }

    /** The server may have kept the file, or struck it off its list. Returns whether it can now be sent again. */
    private boolean startAfresh(FileSet.File file) {
        try {
            RateLimit.sleep(BETWEEN_TRIES);
            api.delete(path(file));
            announce(List.of(file));
            return true;
        } catch (TransportException secondFailure) {
            // The upload's own failure says more.
            return false;
        }
    }

    private String path(FileSet.File file) {
        return InvenioRecord.draftPath(draftId) + "/files/" + InvenioApi.encode(file.name());
    }
}
