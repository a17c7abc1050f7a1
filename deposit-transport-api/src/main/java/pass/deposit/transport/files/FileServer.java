package pass.deposit.transport.files;

import java.util.OptionalLong;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;

/**
 * An open connection to a place that holds files. Paths use forward slashes. It stays usable after an exception, unless
 * that is NO_REPLY. An exception from an upload or a rename should state its {@link TransportException.Reach}.
 */
public interface FileServer extends AutoCloseable {
    /** The server, as messages name it. */
    String name();

    boolean hasFolder(String folder) throws TransportException;

    /** Makes the folder and those above it. It does not mind if someone else is making them too. */
    void makeFolders(String folder) throws TransportException;

    void upload(String path, Parcel parcel) throws TransportException;

    /** Uploads to a name that may be taken. It fails rather than replace a file, if the protocol can ask for that. */
    default void uploadNew(String path, Parcel parcel) throws TransportException {
        upload(path, parcel);
    }

    /** The file's size, or nothing if it is known not to be there. If the server will not say, this throws REFUSED. */
    OptionalLong size(String path) throws TransportException;

    /** What the server shows of the file. A refusal to say is an answer here, and no exception. */
    default FileState look(String path) throws TransportException {
        try {
            OptionalLong size = size(path);
            return size.isPresent() ? new FileState.Present(size) : new FileState.Absent();
        } catch (TransportException e) {
            if (e.kind() != TransportException.Kind.REFUSED) {
                throw e;
            }
            return new FileState.Unknown(e.getMessage());
        }
    }

    void rename(String from, String to) throws TransportException;

    void delete(String path) throws TransportException;

    /** What a package at this final path means. */
    default Receipt receipt(String path) {
        return Receipt.BARE;
    }

    /** Whether a package may take the place of a file with the same name. */
    default boolean replacesFiles() {
        return false;
    }

    /** Tries, without writing, what a delivery to the folder needs. It throws if something would stop one. */
    default void check(FolderCheck check) throws TransportException {
        check.folderExists(hasFolder(check.folder()));
    }

    @Override
    void close();
}
