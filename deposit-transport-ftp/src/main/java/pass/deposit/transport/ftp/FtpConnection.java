package pass.deposit.transport.ftp;

import java.util.Optional;
import java.util.OptionalLong;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Reach;
import pass.deposit.transport.files.Cures;
import pass.deposit.transport.files.FileState;
import pass.deposit.transport.files.FolderCheck;
import pass.deposit.transport.files.ResumableFileServer;
import pass.deposit.transport.files.UploadPart;

/** An FTP server as a place that holds files. */
final class FtpConnection implements ResumableFileServer {
    private final FtpControl control;
    private final FtpFolders folders;

    FtpConnection(FtpControl control) {
        this.control = control;
        folders = new FtpFolders(control);
    }

    @Override
    public String name() {
        return control.failures().server();
    }

    @Override
    public boolean hasFolder(String folder) throws TransportException {
        return folders.enter(folder) instanceof FileState.Present;
    }

    @Override
    public void makeFolders(String folder) throws TransportException {
        folders.make(folder);
    }

    @Override
    public void upload(String path, Parcel parcel) throws TransportException {
        upload(path, UploadPart.whole(parcel));
    }

    @Override
    public void upload(String path, UploadPart part) throws TransportException {
        String file;
        try {
            file = folders.locate(path);
            control.prepareTransfer();
        } catch (TransportException e) {
            throw e.at(Reach.NOT_BEGUN);
        }
        new FtpUpload(control, part).send(path, file);
    }

    @Override
    public void reconnect() throws TransportException {
        control.reconnect();
    }

    @Override
    public Optional<String> findDifference(String path, Parcel parcel) throws TransportException {
        return new FtpComparison(control, folders.locate(path), parcel).findDifference();
    }

    @Override
    public OptionalLong size(String path) throws TransportException {
        return look(path).sizeOrRefusal();
    }

    @Override
    public FileState look(String path) throws TransportException {
        return new FtpLookup(control, path, folders.locate(path)).look();
    }

    @Override
    public void rename(String from, String to) throws TransportException {
        String file = folders.locate(from);
        String target = folders.locate(to);
        FtpReply reply = control.run("the renaming of " + from, ftp -> ftp.rename(file, target));
        if (!reply.isSuccess() || !reply.command().equals("RNTO")) {
            // A refusal that gives no reason may mean that the repository has taken the file already. And once RNTO has
            // left,
            // a proxy's refusal does not show what the server did.
            boolean forbidden = !reply.command().equals("RNTO") && (reply.saysDenied() || reply.isUnimplemented());
            throw control.failures()
                    .refusal("the renaming of " + from, reply, "")
                    .at(forbidden ? Reach.NOT_BEGUN : Reach.UNSTATED);
        }
    }

    @Override
    public void delete(String path) throws TransportException {
        String file = folders.locate(path);
        FtpReply reply = control.run("the removal of " + path, ftp -> ftp.dele(file));
        if (!reply.isSuccess()) {
            throw control.failures().refusal("the removal of " + path, reply, Cures.REMOVAL);
        }
    }

    @Override
    public void check(FolderCheck check) throws TransportException {
        new FtpCheck(control, folders, check).run();
    }

    @Override
    public void close() {
        control.close();
    }
}
