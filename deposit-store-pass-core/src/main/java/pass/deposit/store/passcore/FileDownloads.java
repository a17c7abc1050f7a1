package pass.deposit.store.passcore;

import static java.util.Objects.requireNonNullElse;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.RequestBuilder;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Urls;
import pass.deposit.store.ContentException;
import pass.deposit.store.FileSource;

/**
 * Fetches files from pass-core's file service, one at a time. There, a download breaks the transfers that overlap it:
 * other downloads get 404, and researchers' uploads 500.
 */
final class FileDownloads implements FileSource {
    private static final String NOT_FETCHED = "could not be fetched from PASS";
    private static final Pattern FILE_PATH = Pattern.compile("/file/[\\w-]+/(?!(\\.|%2[eE]){1,2}$)(?!.*%2[fF])[^/]+");
    private static final int TRIES_AFTER_404 = 6;
    private static final int PAUSE_MS = 100;

    private final PassCoreHttp http;
    private final URI base;
    private final Semaphore turn = new Semaphore(1, true);

    FileDownloads(PassCoreHttp http, URI base) {
        this.http = http;
        this.base = base;
    }

    /**
     * A researcher can write any uri, so only its path is used. One that leads to no file is refused by {@link #open} and
     * not here, since a researcher sees why a Deposit has failed, but not why a Submission has.
     */
    @Override
    public URI locate(String uri) {
        String path;
        try {
            path = requireNonNullElse(
                    URI.create(new URI(uri.strip()).toASCIIString()).getRawPath(), "");
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("is not a URI. Upload the file again", e);
        }
        String folder = Urls.folder(base);
        return URI.create(base
                + (path.startsWith(folder + "file/") ? path.substring(folder.length()) : path.replaceFirst("^/", "")));
    }

    @Override
    public Download open(DepositFile file) throws IOException {
        String address = file.location().toString();
        if (!address.startsWith(base.toString())
                || !FILE_PATH
                        .matcher(address.substring(base.toString().length() - 1))
                        .matches()) {
            throw missing(file, "its address is not that of an uploaded file", ". Upload it again");
        }
        try {
            turn.acquire();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw interrupted(file, "the service was stopped", "");
        }
        Download download = null;
        try {
            CloseableHttpResponse response = fetch(file);
            long size = response.getEntity().getContentLength();
            download = new Download(size, new Bytes(file, response));
            return download;
        } finally {
            if (download == null) {
                turn.release();
            }
        }
    }

    /** Another instance's download, or a researcher's, gives the same 404 as a file that is gone. */
    private CloseableHttpResponse fetch(DepositFile file) throws IOException {
        for (int tries = 1; ; tries++) {
            CloseableHttpResponse response;
            try {
                response = http.send(RequestBuilder.create("GET").setUri(file.location()));
            } catch (IOException e) {
                throw interrupted(file, "PASS did not answer", " (" + Text.cause(e) + ")");
            }
            int status = response.getStatusLine().getStatusCode();
            if (status == 200) {
                return response;
            }
            response.close();
            if (status != 404 || tries == TRIES_AFTER_404) {
                throw refusal(file, status);
            }
            Uninterruptibles.sleepUninterruptibly(
                    Duration.ofMillis(ThreadLocalRandom.current().nextInt(PAUSE_MS * tries)));
        }
    }

    private static ContentException refusal(DepositFile file, int status) {
        return switch (status) {
            case 400 ->
                missing(
                        file,
                        "PASS cannot serve a file whose name has &, ;, % or \\",
                        " (400). Rename it, and upload it again");
            case 404 ->
                missing(
                        file,
                        "PASS does not have it",
                        " (404, " + TRIES_AFTER_404 + " times). Check pass-core's file storage, or upload it again");
            default -> interrupted(file, "PASS answered with an error", " (" + status + ")");
        };
    }

    private static ContentException missing(DepositFile file, String cause, String detail) {
        return told(ContentException.missing(file, NOT_FETCHED + ": " + cause + detail), file, cause);
    }

    private static ContentException interrupted(DepositFile file, String cause, String detail) {
        return told(ContentException.interrupted(file, NOT_FETCHED + ": " + cause + detail), file, cause);
    }

    /** Researchers are shown the cause, and not the detail, which may name a host. */
    private static ContentException told(ContentException failure, DepositFile file, String cause) {
        return failure.toldAs("The file " + Text.quoted(file.name()) + " " + NOT_FETCHED + ", because " + cause + ".");
    }

    /** The HTTP client fails a body that ends before its Content-Length, which is the only check that pass-core allows. */
    private final class Bytes extends InputStream {
        private final DepositFile file;
        private final CloseableHttpResponse response;
        private final InputStream body;
        private final AtomicBoolean closed = new AtomicBoolean();

        Bytes(DepositFile file, CloseableHttpResponse response) throws IOException {
            this.file = file;
            this.response = response;
            body = response.getEntity().getContent();
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            try {
                return body.read(buffer, offset, length);
            } catch (IOException e) {
                throw interrupted(file, "its download broke off", " (" + Text.cause(e) + ")");
            }
        }

        /** Closing the body instead would first read all that is left. */
        @Override
        public void close() throws IOException {
            if (closed.compareAndSet(false, true)) {
                try {
                    response.close();
                } finally {
                    turn.release();
                }
            }
        }
    }
}
