package pass.deposit.transport.files;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportSession;

/** A session with a file server. A package's reference is the path that it is uploaded to. */
public final class FileDrop implements TransportSession {
    private static final Pattern TEMPORARY = Pattern.compile("(\\.try\\d+)?\\.part$");

    private final FileServer server;
    private final TargetFolder folder;
    private final boolean twoStep;
    private @Nullable Parcel unsent;

    public FileDrop(FileServer server, TargetFolder folder, boolean twoStep) {
        this.server = server;
        this.folder = folder;
        this.twoStep = twoStep;
    }

    @Override
    public Staged stage(Parcel parcel, Attempt attempt) throws TransportException {
        server.makeFolders(folder.on(attempt.startedAt()));
        String target = folder.path(attempt.startedAt(), parcel.name());
        // Otherwise a file that was there already could later be taken for our own.
        if (!server.replacesFiles() && server.size(target).isPresent()) {
            throw new TransportException(
                    Kind.REFUSED,
                    server.name() + " already has a file " + target
                            + ". Move it away if the package should replace it");
        }
        if (!twoStep) {
            unsent = parcel;
            return new Staged(target, parcel.size());
        }
        String temporary = temporary(parcel, attempt);
        upload(temporary, parcel);
        return new Staged(temporary, parcel.size());
    }

    @Override
    public Receipt commit(Staged staged) throws TransportException {
        String target = target(staged);
        if (target.equals(staged.reference())) {
            upload(target, requireNonNull(unsent));
        } else {
            server.rename(staged.reference(), target);
        }
        return server.receipt(target);
    }

    @Override
    public Finding inquire(Staged staged) throws TransportException {
        String target = target(staged);
        // The temporary name comes first: a rename between the two looks then cannot hide the file from both.
        OptionalLong uploaded = server.size(staged.reference());
        if (uploaded.isPresent() && uploaded.getAsLong() != staged.size()) {
            server.delete(staged.reference());
            return new Finding.Incomplete();
        }
        if (uploaded.isPresent() && !target.equals(staged.reference())) {
            return new Finding.Waiting();
        }
        if (uploaded.isPresent() || server.size(target).equals(OptionalLong.of(staged.size()))) {
            return new Finding.Committed(server.receipt(target));
        }
        return new Finding.NoTrace(
                server.name() + " has no " + target + " of " + staged.size() + " bytes, and no temporary file for it");
    }

    @Override
    public void discard(Staged staged) throws TransportException {
        server.delete(staged.reference());
    }

    @Override
    public Optional<Receipt> sweep(Parcel parcel, List<Attempt> attempts) throws TransportException {
        for (Attempt attempt : attempts) {
            if (server.size(temporary(parcel, attempt)).isPresent()) {
                server.delete(temporary(parcel, attempt));
            }
        }
        return Optional.empty();
    }

    @Override
    public String check() throws TransportException {
        String today = folder.on(Instant.now());
        if (server.hasFolder(today)) {
            return server.name() + " has the folder " + Text.quoted(today);
        }
        return server.name() + " has no folder " + Text.quoted(today) + " yet; the first deposit will make it";
    }

    @Override
    public void close() {
        server.close();
    }

    private void upload(String path, Parcel parcel) throws TransportException {
        server.upload(path, parcel);
        OptionalLong stored = server.size(path);
        // A final name may be gone already, if the repository takes packages away quickly.
        if (stored.isPresent() && stored.getAsLong() != parcel.size()) {
            throw new TransportException(
                    Kind.NO_REPLY,
                    server.name() + " stored " + stored.getAsLong() + " of the " + parcel.size() + " bytes of " + path);
        }
    }

    /** Each attempt has its own name, so that one which wakes up late cannot write into its successor's file. */
    private String temporary(Parcel parcel, Attempt attempt) {
        return folder.path(
                attempt.startedAt(),
                parcel.name() + (attempt.number() == 1 ? "" : ".try" + attempt.number()) + ".part");
    }

    private static String target(Staged staged) {
        return TEMPORARY.matcher(staged.reference()).replaceFirst("");
    }
}
