package pass.deposit.transport.files;

import java.util.OptionalLong;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Receipt;
import pass.deposit.transport.TransportException;

/** An open connection to a place that holds files. Paths use forward slashes. */
public interface FileServer extends AutoCloseable {
    /** The server, as messages name it. */
    String name();

    boolean hasFolder(String folder) throws TransportException;

    /** Makes the folder and those above it. It does not mind if someone else is making them too. */
    void makeFolders(String folder) throws TransportException;

    void upload(String path, Parcel parcel) throws TransportException;

    /** The file's size, or nothing if it is not there. */
    OptionalLong size(String path) throws TransportException;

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

    @Override
    void close();
}
