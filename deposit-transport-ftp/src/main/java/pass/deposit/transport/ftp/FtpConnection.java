package pass.deposit.transport.ftp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.security.cert.CertificateException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.SocketFactory;
import javax.net.ssl.SSLException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.net.ftp.FTP;
import org.apache.commons.net.ftp.FTPClient;
import org.apache.commons.net.ftp.FTPFile;
import org.apache.commons.net.ftp.FTPReply;
import org.apache.commons.net.ftp.FTPSClient;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Progress;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.files.FileServer;
import pass.deposit.transport.files.TargetFolder;

/** A logged-in FTP connection. It changes into a folder and uses bare names there, which every server allows. */
final class FtpConnection implements FileServer {
    private static final int BUFFER = 256 * 1024;

    private final FtpSettings settings;
    private final TransportContext context;
    private final FTPClient ftp;
    private final AtomicReference<@Nullable Socket> dataSocket = new AtomicReference<>();
    private String home = "";
    private String current = "";

    private interface Command {
        boolean succeeds() throws IOException;
    }

    private FtpConnection(FtpSettings settings, TransportContext context) {
        this.settings = settings;
        this.context = context;
        SocketFactory sockets = new FtpSockets(context.replyLimit());
        ftp = settings.tls()
                ? FtpClients.secure(settings.host(), settings.port(), sockets, dataSocket::set)
                : FtpClients.plain(sockets, dataSocket::set);
        ftp.setControlEncoding(UTF_8.name());
        ftp.setConnectTimeout((int) context.connectTimeout().toMillis());
        ftp.setDefaultTimeout((int) context.stallTimeout().toMillis());
        ftp.setDataTimeout(context.stallTimeout());

        ftp.setBufferSize(BUFFER);
        // EPSV names no address. If only PASV works, the address that it names is ignored for the control host's.
        ftp.setUseEPSVwithIPv4(true);
        ftp.setIpAddressFromPasvResponse(false);
    }

    static FtpConnection open(FtpSettings settings, TransportContext context) throws TransportException {
        FtpConnection connection = new FtpConnection(settings, context);
        try {
            connection.logIn();
            return connection;
        } catch (TransportException e) {
            connection.close();
            throw e;
        }
    }

    private void logIn() throws TransportException {
        try {
            ftp.connect(settings.host(), settings.port());
            ftp.setTcpNoDelay(true);
        } catch (IOException e) {
            if (e instanceof SSLException
                    && (e.getCause() instanceof CertificateException
                            || FTPReply.isNegativePermanent(ftp.getReplyCode()))) {
                throw new TransportException(
                        Kind.REFUSED,
                        name() + " gave no trusted TLS connection (" + Text.cause(e)
                                + "). Correct server-fqdn or use-tls in repositories.json, or add the certificate's issuer to the JVM's trust store");
            }
            throw new TransportException(Kind.UNAVAILABLE, name() + " could not be reached", e);
        }
        require("the connection", () -> FTPReply.isPositiveCompletion(ftp.getReplyCode()));
        if (!attempt(
                "the login",
                () -> ftp.login(settings.username(), settings.password().reveal()))) {
            throw refusal(
                    "the login",
                    ftp.getReplyCode() == FTPReply.NOT_LOGGED_IN
                            ? ". Correct the username and password in repositories.json"
                            : "");
        }
        if (ftp instanceof FTPSClient secure) {
            require("the protection of data", () -> protect(secure));
        }
        require("binary transfer", () -> ftp.setFileType(FTP.BINARY_FILE_TYPE));
        if (settings.passive()) {
            ftp.enterLocalPassiveMode();
        }
    }

    private static boolean protect(FTPSClient secure) throws IOException {
        secure.execPBSZ(0);
        secure.execPROT("P");
        return true;
    }

    @Override
    public String name() {
        return settings.host() + ":" + settings.port();
    }

    @Override
    public boolean hasFolder(String folder) throws TransportException {
        if (folder.equals(current)) {
            return true;
        }
        String absolute = absolute(folder);
        if (attempt("the change to " + folder, () -> ftp.changeWorkingDirectory(absolute))) {
            current = folder;
            return true;
        }
        requireAbsent("the change to " + folder);
        return false;
    }

    @Override
    public void makeFolders(String folder) throws TransportException {
        if (hasFolder(folder)) {
            return;
        }
        for (String step : TargetFolder.steps(folder)) {
            String absolute = absolute(step);
            // A refusal may only mean that the folder is there, so whether it can be entered is what counts.
            attempt("making the folder " + step, () -> ftp.makeDirectory(absolute));
        }
        TransportException refusal =
                refusal("to make the folder " + folder, ". Check default-directory in repositories.json");
        if (!hasFolder(folder)) {
            throw refusal;
        }
    }

    @Override
    public void upload(String path, Parcel parcel) throws TransportException {
        String file = enter(path);
        Progress progress = new Progress();
        Future<?> watch = progress.onStall(context.stallTimeout(), this::abortTransfer);
        try {
            require("the upload of " + path, () -> {
                try (InputStream bytes = progress.watching(parcel.open());
                        OutputStream data = ftp.storeFileStream(file)) {
                    if (data == null) {
                        return false;
                    }
                    IOUtils.copy(bytes, data, BUFFER);
                } catch (IOException e) {
                    return afterBrokenUpload(e, progress);
                }
                return awaitConfirmation(parcel.size());
            });
        } finally {
            watch.cancel(false);
        }
    }

    private boolean awaitConfirmation(long size) throws IOException {
        ftp.setSoTimeout((int) Math.min(context.patienceFor(size).toMillis(), Integer.MAX_VALUE));
        boolean stored = ftp.completePendingCommand();
        ftp.setSoTimeout((int) context.stallTimeout().toMillis());
        return stored;
    }

    /** A server that runs out of room closes the data connection, and only then says why. */
    private boolean afterBrokenUpload(IOException broken, Progress progress) throws IOException {
        if (progress.stalledFor(context.stallTimeout())) {
            throw new SocketTimeoutException(
                    "timed out: nothing moved for " + context.stallTimeout().toMillis() + " ms");
        }
        if (FTPReply.isPositivePreliminary(ftp.getReplyCode()) && ftp.getReply() >= 400) {
            return false;
        }
        throw broken;
    }

    @Override
    public OptionalLong size(String path) throws TransportException {
        if (!hasFolder(TargetFolder.parentOf(path))) {
            return OptionalLong.empty();
        }
        String file = enter(path);
        if (attempt("the size of " + path, () -> FTPReply.isPositiveCompletion(ftp.size(file)))) {
            Matcher number = Pattern.compile("(?m)^213 (\\d{1,18})\\s*$").matcher(ftp.getReplyString());
            if (number.find()) {
                return OptionalLong.of(Long.parseLong(number.group(1)));
            }
        } else if (ftp.getReplyCode() > FTPReply.COMMAND_NOT_IMPLEMENTED_FOR_PARAMETER || ftp.getReplyCode() < 500) {
            requireAbsent("the size of " + path);
            return OptionalLong.empty();
        }
        return listedSize(file);
    }

    /** For a server that has no SIZE command. */
    private OptionalLong listedSize(String file) throws TransportException {
        List<FTPFile> listed = new ArrayList<>();
        attempt("the listing of " + file, () -> Collections.addAll(listed, ftp.listFiles(file)));
        return listed.stream()
                .filter(entry -> entry != null && entry.getName().endsWith(file))
                .mapToLong(FTPFile::getSize)
                .findFirst();
    }

    @Override
    public void rename(String from, String to) throws TransportException {
        String file = enter(from);
        String target = enter(to);
        if (!attempt("the renaming of " + from, () -> ftp.rename(file, target))) {
            throw refusal(
                    "the renaming of " + from,
                    ". If it allows no renaming, set \"two-step\": false in repositories.json");
        }
    }

    @Override
    public void delete(String path) throws TransportException {
        String file = enter(path);
        require("the removal of " + path, () -> ftp.deleteFile(file));
    }

    @Override
    public void close() {
        try {
            if (ftp.isConnected()) {
                ftp.setSoTimeout(200);
                ftp.logout();
            }
        } catch (IOException ignored) {
            // A farewell that fails changes nothing.
        }
        try {
            ftp.disconnect();
        } catch (IOException ignored) {
            // The socket is closed all the same.
        }
    }

    private void abortTransfer() {
        try (Socket socket = dataSocket.get()) {
            if (socket != null) {
                // Without this, closing would wait for the write that is stuck.
                socket.setSoLinger(true, 0);
            }
        } catch (IOException ignored) {
            // It is closed already.
        }
    }

    /** Changes to the path's folder, and returns its bare name. */
    private String enter(String path) throws TransportException {
        if (path.chars().anyMatch(Character::isISOControl)) {
            throw new TransportException(
                    Kind.REFUSED, "the name " + Text.quoted(path) + " has a control character, which FTP cannot carry");
        }
        if (!hasFolder(TargetFolder.parentOf(path))) {
            throw refusal("the change to " + TargetFolder.parentOf(path), "");
        }
        return path.substring(path.lastIndexOf('/') + 1);
    }

    private String absolute(String folder) throws TransportException {
        if (folder.chars().anyMatch(Character::isISOControl)) {
            throw new TransportException(
                    Kind.REFUSED,
                    "the folder " + Text.quoted(folder) + " has a control character, which FTP cannot carry");
        }
        if (home.isEmpty()) {
            attempt("the question for its folder", () -> {
                home = requireNonNullElse(ftp.printWorkingDirectory(), "/").replaceFirst("(?<!/)$", "/");
                return true;
            });
        }
        return folder.startsWith("/") ? folder : home + folder;
    }

    private void requireAbsent(String what) throws TransportException {
        if (!FTPReply.isNegativePermanent(ftp.getReplyCode())) {
            throw refusal(what, "");
        }
    }

    private void require(String what, Command command) throws TransportException {
        if (!attempt(what, command)) {
            throw refusal(what, "");
        }
    }

    private boolean attempt(String what, Command command) throws TransportException {
        try {
            return command.succeeds();
        } catch (IOException e) {
            throw new TransportException(
                    Kind.NO_REPLY,
                    name() + " did not complete " + what + " ("
                            + settings.password().hideIn(Text.cause(e)) + ")");
        }
    }

    private TransportException refusal(String what, String cure) {
        String reply = Text.brief(settings.password().hideIn(String.valueOf(ftp.getReplyString())), 500);
        boolean lasting = FTPReply.isNegativePermanent(ftp.getReplyCode());
        return new TransportException(
                lasting ? Kind.REFUSED : Kind.UNAVAILABLE,
                name() + " refused " + what + " (" + reply + ")" + (lasting ? cure : ""));
    }
}
