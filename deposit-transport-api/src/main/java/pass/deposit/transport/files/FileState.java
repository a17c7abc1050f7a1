package pass.deposit.transport.files;

import java.util.OptionalLong;
import pass.deposit.transport.TransportException;

/** What a server shows of one file. */
public sealed interface FileState {
    /** It is there. Some servers show a name and no size. */
    record Present(OptionalLong size) implements FileState {
        public Present(long size) {
            this(OptionalLong.of(size));
        }
    }

    /** The server says that it is not there. */
    record Absent() implements FileState {}

    /** The server will not say, which proves nothing either way. */
    record Unknown(String reason) implements FileState {}

    /** The file's size, if it is there and that is shown. */
    default OptionalLong size() {
        return OptionalLong.empty();
    }

    default boolean hasSize(long expected) {
        return size().equals(OptionalLong.of(expected));
    }

    default boolean hasOtherSizeThan(long expected) {
        return size().isPresent() && !hasSize(expected);
    }

    /** The answer that {@link FileServer#size} gives. */
    default OptionalLong sizeOrRefusal() throws TransportException {
        if (size().isEmpty() && !(this instanceof Absent)) {
            throw new TransportException(
                    TransportException.Kind.REFUSED,
                    this instanceof Unknown unknown ? unknown.reason() : "the server shows no sizes");
        }
        return size();
    }
}
