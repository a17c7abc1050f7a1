package pass.deposit.dspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.List;
import java.util.UUID;

/** A multipart body with one file, which is streamed. */
public final class FilePart {
    private final String boundary = UUID.randomUUID().toString();
    private final byte[] head;
    private final byte[] tail = ("\r\n--" + boundary + "--\r\n").getBytes(UTF_8);
    private final long fileSize;
    private final Source file;

    /** Opens the file anew for each try. */
    public interface Source {
        InputStream open() throws IOException;
    }

    /** The name must need no quoting. */
    public FilePart(String name, long fileSize, Source file) {
        this.fileSize = fileSize;
        this.file = file;
        head = ("--" + boundary + "\r\nContent-Disposition: form-data; name=\"file\"; filename=\"" + name
                        + "\"\r\nContent-Type: application/octet-stream\r\n\r\n")
                .getBytes(UTF_8);
    }

    String contentType() {
        return "multipart/form-data; boundary=" + boundary;
    }

    long size() {
        return head.length + fileSize + tail.length;
    }

    InputStream open() throws IOException {
        return new SequenceInputStream(Collections.enumeration(
                List.of(new ByteArrayInputStream(head), file.open(), new ByteArrayInputStream(tail))));
    }
}
