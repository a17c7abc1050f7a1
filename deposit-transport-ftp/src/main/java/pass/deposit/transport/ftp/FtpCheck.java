package pass.deposit.transport.ftp;

import java.io.IOException;
import org.apache.commons.net.ftp.FTPClient;
import org.apache.commons.net.ftp.FTPClientConfig;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.files.FileState;
import pass.deposit.transport.files.FolderCheck;

/** Tries all that an FTP delivery needs and that can be tried without writing. */
record FtpCheck(FtpControl control, FtpFolders folders, FolderCheck check) {
    /** Pure-FTPd's words under NoRename, which it says before it looks for the file. */
    private static final String NO_RENAME = "Rename/move failure";

    void run() throws TransportException {
        FileState folder = folders.enter(check.folder());
        if (folder instanceof FileState.Unknown unknown) {
            check.folderIsHidden(unknown.reason());
        } else {
            check.folderExists(folder instanceof FileState.Present);
        }
        String unused = folders.locate(check.unusedPath());
        if (check.isTwoStep()) {
            tryRenaming(unused);
        }
        FtpReply size = control.run("the size of a file", ftp -> ftp.size(unused));
        boolean listed = tryDataConnection();
        if (!listed && (size.saysDenied() || size.isUnimplemented())) {
            check.filesAreHidden(control.failures().refused("SIZE", size) + ", and LIST shows nothing");
        }
    }

    /** RNFR only names a file. Nothing changes without the RNTO that is never sent. */
    private void tryRenaming(String unused) throws TransportException {
        FtpReply reply = control.run("the question about renaming", ftp -> ftp.rnfr(unused));
        if (reply.saysDenied() || reply.isUnimplemented() || reply.text().contains(NO_RENAME)) {
            throw check.renamingIsForbidden(new TransportException(
                    Kind.REFUSED, control.failures().refused("to begin renaming " + check.unusedPath(), reply)));
        }
    }

    /** Returns whether the server gave a whole listing. */
    private boolean tryDataConnection() throws TransportException {
        String what = control.settings().tls() ? "a TLS data connection" : "a data connection";
        control.prepareTransfer();
        FtpReply reply = control.run(what, this::list);
        if (reply.code() < 400) {
            check.found(what + " works");
            return reply.code() < 200 || reply.endsWholeListing();
        }
        if (reply.isAboutDataConnection()
                || reply.cure(control.settings().tls()).isPresent()) {
            throw control.failures().refusal(what, reply, FtpReply.DATA_CONNECTION_CURE);
        }
        check.untested(what + ", since " + control.failures().refused("a listing", reply));
        return false;
    }

    private void list(FTPClient ftp) throws IOException {
        try {
            ftp.initiateListParsing(FTPClientConfig.SYST_NT, null);
        } catch (IOException e) {
            // A folder too full to be listed has proved the connection all the same.
            if (!FtpFailures.wasCausedBy(FtpSockets.LimitException.class, e) || ftp.getReplyCode() >= 200) {
                throw e;
            }
        }
    }
}
