package pass.deposit.transport.files;

import java.util.ArrayList;
import java.util.List;
import pass.deposit.model.content.Text;
import pass.deposit.transport.CheckResult;
import pass.deposit.transport.TransportException;

/** Collects what a {@link FileServer} finds when it checks the folder for today's packages. */
public final class FolderCheck {
    private final String server;
    private final String folder;
    private final String temporary;
    private final boolean twoStep;
    private final List<String> found = new ArrayList<>();
    private final List<String> untested = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    FolderCheck(String server, String temporary, boolean twoStep) {
        this.server = server;
        this.folder = TargetFolder.parentOf(temporary);
        this.temporary = temporary;
        this.twoStep = twoStep;
        untested((twoStep ? "an upload and its renaming" : "an upload") + ", since check writes nothing");
    }

    public String folder() {
        return folder;
    }

    public boolean isTwoStep() {
        return twoStep;
    }

    /** A temporary name in the folder that no file has. Asking to rename it shows a server's rules, and changes nothing. */
    public String unusedPath() {
        return temporary;
    }

    public void folderExists(boolean exists) {
        if (exists) {
            found(server + " has the folder " + Text.quoted(folder));
        } else {
            found(server + " has no folder " + Text.quoted(folder) + " yet; the first deposit will make it");
            untested("making that folder, since check writes nothing");
        }
    }

    public void folderIsHidden(String reason) {
        found(server + " accepts the login");
        untested("whether the folder " + Text.quoted(folder) + " exists, since " + reason);
    }

    /** The server shows no sizes of files, and perhaps no names. */
    public void filesAreHidden(String reason) {
        warnings.add(
                reason + ". So a package may not be found again: after a lost reply its Deposit may end as unknown,"
                        + " and a name that is taken may go unnoticed. Ask the server's owner to let the account see its files");
    }

    /** The failure to throw if the server forbids the renaming of {@link #unusedPath}. */
    public TransportException renamingIsForbidden(TransportException refusal) {
        return refusal.as(
                TransportException.Kind.REFUSED,
                "No file has that name, so it forbids either all writing there, or renaming, or names that end in .part."
                        + " Ask its owner to let the account write, or set \"two-step\": false in repositories.json");
    }

    public void found(String what) {
        found.add(what);
    }

    public void untested(String whatAndWhy) {
        untested.add(whatAndWhy);
    }

    CheckResult result() {
        return new CheckResult(String.join("; ", found), untested, warnings);
    }
}
