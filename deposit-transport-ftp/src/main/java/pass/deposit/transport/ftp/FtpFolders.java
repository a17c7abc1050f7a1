package pass.deposit.transport.ftp;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.files.Cures;
import pass.deposit.transport.files.FileState;
import pass.deposit.transport.files.TargetFolder;

/** Finds the way to a folder. It changes into it and uses bare names there, or whole paths if the server forbids that. */
final class FtpFolders {
    private final FtpControl control;
    private String current = "";

    /** The login's folder with a slash at its end, or empty if the server will not name it. */
    private @Nullable String home;

    FtpFolders(FtpControl control) {
        this.control = control;
    }

    /** Changes into the folder if that can be done. A folder that cannot be entered counts as absent. */
    FileState enter(String folder) throws TransportException {
        if (folder.equals(current)) {
            return new FileState.Present(0);
        }
        String absolute = absolute(folder);
        if (!absolute.startsWith("/") && home().isEmpty()) {
            // There would be no way back.
            return new FileState.Unknown(control.failures().server() + " does not name the login's own folder");
        }
        FtpReply reply = control.changeTo(absolute);
        if (reply.isSuccess()) {
            current = folder;
            return new FileState.Present(0);
        }
        if (reply.saysDenied() || reply.isUnimplemented()) {
            return new FileState.Unknown(control.failures().refused("the change to " + folder, reply));
        }
        if (reply.code() < 500 && !reply.saysMissing()) {
            throw control.failures().refusal("the change to " + folder, reply, Cures.FOLDER);
        }
        return new FileState.Absent();
    }

    /** What to call the path in the next command. */
    String locate(String path) throws TransportException {
        requirePrintable(path);
        return enter(TargetFolder.parentOf(path)) instanceof FileState.Present
                ? TargetFolder.nameOf(path)
                : absolute(path);
    }

    void make(String folder) throws TransportException {
        if (enter(folder) instanceof FileState.Present) {
            return;
        }
        FtpReply last = null;
        for (String step : TargetFolder.steps(folder)) {
            String absolute = absolute(step);
            // A refusal may only mean that the folder is there, so whether it can be entered is what counts.
            last = control.run("making the folder " + step, ftp -> ftp.mkd(absolute));
        }
        if (last != null && !last.isSuccess() && enter(folder) instanceof FileState.Absent) {
            throw control.failures()
                    .refusal(
                            "to make the folder " + folder,
                            last,
                            "Check default-directory in repositories.json, or ask the server's owner to make it");
        }
    }

    private String absolute(String path) throws TransportException {
        requirePrintable(path);
        return path.startsWith("/") ? path : home() + path;
    }

    private String home() throws TransportException {
        if (home == null) {
            AtomicReference<@Nullable String> named = new AtomicReference<>();
            control.run("the question for its folder", ftp -> named.set(ftp.printWorkingDirectory()));
            home = Optional.ofNullable(named.get())
                    .map(folder -> folder.replaceFirst("(?<!/)$", "/"))
                    .orElse("");
        }
        return home;
    }

    private static void requirePrintable(String path) throws TransportException {
        if (path.chars().anyMatch(Character::isISOControl)) {
            throw new TransportException(
                    Kind.REFUSED,
                    "the name " + Text.quoted(path)
                            + " has a control character, which FTP cannot carry. Check default-directory in repositories.json");
        }
    }
}
