package pass.deposit.transport.files;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.CheckResult;
import pass.deposit.transport.Finding;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportSession;

/** A session with a file server. A package's reference is the path that it is uploaded to. */
public final class FileDrop implements TransportSession {
    private static final Pattern TEMPORARY = Pattern.compile("(\\.try\\d+)?\\.part$");

    /** Ends a reference whose file cannot be told from the one that it replaces. */
    private static final String REPLACING = " (replacing a file of its size)";

    private final FileServer server;
    private final TargetFolder folder;
    private final boolean twoStep;
    private @Nullable Unsent unsent;

    private record Unsent(Parcel parcel, boolean nameIsUsable) {}

    public FileDrop(FileServer server, TargetFolder folder, boolean twoStep) {
        this.server = server;
        this.folder = folder;
        this.twoStep = twoStep;
    }

    @Override
    public Staged stage(Parcel parcel, Attempt attempt) throws TransportException {
        server.makeFolders(folder.on(attempt.startedAt()));
        String target = folder.path(attempt.startedAt(), parcel.name());
        FileState existing = server.look(target);
        // Otherwise a file that was there already could later be taken for our own.
        if (!server.replacesFiles() && isTaken(target, existing)) {
            throw TransportException.ofThisPaper(server.name() + " already has a file " + target
                    + ". Move it away if the package should replace it");
        }
        if (!twoStep) {
            unsent = new Unsent(parcel, server.replacesFiles() || existing instanceof FileState.Absent);
            return new Staged(existing.hasSize(parcel.size()) ? target + REPLACING : target, parcel.size());
        }
        String temporary = temporary(parcel, attempt);
        if (server instanceof ResumableFileServer resumable) {
            new ResumingUpload(resumable, temporary, parcel, ResumingUpload.FIRST_PAUSE).send();
        } else {
            server.upload(temporary, parcel);
            requireSize(server, temporary, parcel.size());
        }
        return new Staged(temporary, parcel.size());
    }

    @Override
    public Receipt commit(Staged staged) throws TransportException {
        if (isTemporary(staged)) {
            stagedUpload(staged).commit();
        } else {
            Unsent once = unsent;
            unsent = null;
            if (once == null) {
                throw new TransportException(
                        Kind.SERVER_ERROR, target(staged) + " may have been sent already, and is not sent again");
            }
            directUpload(staged).send(once.parcel(), once.nameIsUsable());
        }
        return server.receipt(target(staged));
    }

    @Override
    public Finding inquire(Staged staged) throws TransportException {
        return isTemporary(staged)
                ? stagedUpload(staged).inquire()
                : directUpload(staged).inquire();
    }

    @Override
    public void discard(Staged staged) throws TransportException {
        if (!isTemporary(staged)) {
            throw new TransportException(Kind.REFUSED, target(staged) + " is a final name, and is never discarded");
        }
        server.delete(staged.reference());
    }

    @Override
    public Optional<Receipt> sweep(Parcel parcel, List<Attempt> attempts) throws TransportException {
        for (Attempt attempt : attempts) {
            String temporary = temporary(parcel, attempt);
            FileState state = server.look(temporary);
            try {
                if (!(state instanceof FileState.Absent)) {
                    server.delete(temporary);
                }
            } catch (TransportException e) {
                // For a file that was not seen, a refusal most likely means that there was none.
                if (state instanceof FileState.Present || e.kind() == Kind.NO_REPLY) {
                    throw e;
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public String check() throws TransportException {
        return checkFolder().found();
    }

    @Override
    public CheckResult check(PackageOptions format) throws TransportException {
        return checkFolder();
    }

    @Override
    public void close() {
        server.close();
    }

    /** A look whose failure must not pass for a failure of the step before it. */
    static FileState lookAfterEffect(FileServer server, String path) {
        try {
            return server.look(path);
        } catch (TransportException e) {
            return new FileState.Unknown(e.getMessage());
        }
    }

    /** A file whose size is not shown passes. */
    static void requireSize(FileServer server, String path, long size) throws TransportException {
        FileState stored = server.look(path);
        if (stored.hasOtherSizeThan(size)) {
            throw wrongSize(server, path, stored, size);
        }
    }

    static TransportException wrongSize(FileServer server, String path, FileState stored, long size) {
        return new TransportException(
                Kind.NO_REPLY,
                server.name() + " stored " + stored.size().orElseThrow() + " of the " + size + " bytes of " + path);
    }

    private CheckResult checkFolder() throws TransportException {
        FolderCheck check =
                new FolderCheck(server.name(), folder.path(Instant.now(), UUID.randomUUID() + ".part"), twoStep);
        server.check(check);
        return check.result();
    }

    /** A server that admits that another name is free, and will not speak of this one, has something under it. */
    private boolean isTaken(String path, FileState state) throws TransportException {
        return state instanceof FileState.Present
                || (state instanceof FileState.Unknown
                        && server.look(TargetFolder.unusedBeside(path)) instanceof FileState.Absent);
    }

    private StagedUpload stagedUpload(Staged staged) {
        return new StagedUpload(server, staged.reference(), target(staged), staged.size());
    }

    private DirectUpload directUpload(Staged staged) {
        return new DirectUpload(
                server, target(staged), staged.size(), staged.reference().endsWith(REPLACING));
    }

    /** Each attempt has its own name, so that one which wakes up late cannot write into its successor's file. */
    private String temporary(Parcel parcel, Attempt attempt) {
        return folder.path(
                attempt.startedAt(),
                parcel.name() + (attempt.number() == 1 ? "" : ".try" + attempt.number()) + ".part");
    }

    private static boolean isTemporary(Staged staged) {
        return TEMPORARY.matcher(staged.reference()).find();
    }

    /** The path that a staged package has once it is committed. */
    public static String target(Staged staged) {
        return TEMPORARY.matcher(staged.reference().replace(REPLACING, "")).replaceFirst("");
    }
}
