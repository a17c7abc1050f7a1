package pass.deposit.transport.ftp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.Socket;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.net.ProtocolCommandEvent;
import org.apache.commons.net.ProtocolCommandListener;
import org.apache.commons.net.ftp.FTP;
import org.apache.commons.net.ftp.FTPClient;
import org.apache.commons.net.ftp.FTPReply;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.files.Wording;

/** A logged-in control connection, which runs commands and returns the server's replies. */
final class FtpControl implements AutoCloseable {
    private static final int FAREWELL_MILLIS = 2_000;
    private static final String ASK_OWNER = "Check the server and the account in repositories.json with its owner";

    private final FtpSettings settings;
    private final TransportContext context;
    private final FtpFailures failures;
    private @Nullable FTPClient ftp;
    private @Nullable TlsSessions tls;
    private volatile @Nullable FtpSockets sockets;
    private @Nullable Socket data;
    private @Nullable String workingFolder;
    private String lastCommand = "";
    private String lastPath = "";
    private boolean broken;

    interface Command {
        void run(FTPClient ftp) throws IOException;
    }

    private FtpControl(FtpSettings settings, TransportContext context) {
        this.settings = settings;
        this.context = context;
        failures = new FtpFailures(settings);
    }

    static FtpControl open(FtpSettings settings, TransportContext context) throws TransportException {
        FtpControl control = new FtpControl(settings, context);
        control.connect();
        return control;
    }

    FtpSettings settings() {
        return settings;
    }

    TransportContext context() {
        return context;
    }

    FtpFailures failures() {
        return failures;
    }

    /** Returns the last reply that the command got. It throws only if none came. */
    FtpReply run(String what, Command command) throws TransportException {
        if (broken) {
            throw new TransportException(
                    Kind.NO_REPLY,
                    failures.server() + " was not asked for " + what + ", since its connection is broken");
        }
        try {
            command.run(client());
            return reply();
        } catch (IOException e) {
            broken = true;
            boolean saidWhy = client().getReplyCode() == FTPReply.SERVICE_NOT_AVAILABLE;
            throw failures.noReply(what, saidWhy ? new IOException(reply().text()) : e);
        }
    }

    /** Call this before a command that needs a data connection. It logs in anew if TLS could not resume a session. */
    void prepareTransfer() throws TransportException {
        if (tls != null && !tls.canResume() && !broken) {
            reconnect();
        }
    }

    /** Hangs up, logs in anew, and returns to the working folder. */
    void reconnect() throws TransportException {
        close();
        connect();
        String folder = workingFolder;
        if (folder != null) {
            FtpReply reply = changeTo(folder);
            if (!reply.isSuccess()) {
                // Bare names would now mean another folder.
                close();
                throw new TransportException(Kind.UNAVAILABLE, failures.refused("the return to " + folder, reply));
            }
        }
    }

    FtpReply changeTo(String absoluteFolder) throws TransportException {
        FtpReply reply = run("the change to " + absoluteFolder, client -> client.cwd(absoluteFolder));
        if (reply.isSuccess()) {
            workingFolder = absoluteFolder;
        }
        return reply;
    }

    /** The socket of the transfer that has just begun. */
    Socket dataSocket() {
        return requireNonNull(data);
    }

    /** Any thread may call this. */
    void abortTransfer() {
        requireNonNull(sockets).resetData();
    }

    @Override
    public void close() {
        FTPClient client = client();
        abortTransfer();
        try {
            if (client.isConnected()) {
                client.setSoTimeout(broken ? 1 : FAREWELL_MILLIS);
            }
            if (client.isConnected() && !broken) {
                client.logout();
                // A server that counts connections has let go of this one only when it hangs up.
                client.getReply();
            }
        } catch (IOException expected) {
            // That is the hanging up, or a farewell that failed, which changes nothing.
        }
        broken = true;
        IOUtils.closeQuietly(client::disconnect);
        Optional.ofNullable(tls).ifPresent(TlsSessions::forget);
    }

    private void connect() throws TransportException {
        FTPClient client = newClient();
        ftp = client;
        broken = false;
        lastCommand = "";
        try {
            client.connect(settings.host(), settings.port());
            client.setTcpNoDelay(true);
            logIn(client);
        } catch (IOException e) {
            TransportException failure = client.getReplyCode() >= 400
                    ? refusalOfLogin()
                    : failures.noLogin(e, !lastCommand.isEmpty(), client.isConnected());
            broken = true;
            close();
            throw failure;
        } catch (TransportException e) {
            close();
            throw e;
        }
    }

    private void logIn(FTPClient client) throws IOException, TransportException {
        // PROT is sent by hand, since the library's method would replace the socket factories.
        boolean ready = FTPReply.isPositiveCompletion(client.getReplyCode())
                && client.login(settings.username(), settings.password().reveal())
                && (!settings.tls()
                        || (FTPReply.isPositiveCompletion(client.sendCommand("PBSZ", "0"))
                                && FTPReply.isPositiveCompletion(client.sendCommand("PROT", "P"))))
                && client.setFileType(FTP.BINARY_FILE_TYPE);
        if (!ready) {
            throw refusalOfLogin();
        }
        if (settings.passive()) {
            client.enterLocalPassiveMode();
        }
    }

    private TransportException refusalOfLogin() {
        FtpReply reply = reply();
        return switch (reply.command()) {
            case "AUTH" ->
                failures.refusal("TLS", reply, "Ask its owner to turn TLS on, or correct use-tls in repositories.json");
            case "USER", "PASS" ->
                failures.refusal(
                        "the login",
                        reply,
                        reply.code() == FTPReply.NOT_LOGGED_IN
                                ? "Correct the username and password in repositories.json"
                                : ASK_OWNER);
            case "PBSZ", "PROT" -> failures.refusal("the protection of data", reply, ASK_OWNER);
            case "TYPE" -> failures.refusal("binary transfer", reply, ASK_OWNER);
            default -> failures.refusal("the connection", reply, ASK_OWNER);
        };
    }

    private FTPClient newClient() {
        tls = settings.tls() ? new TlsSessions(settings.host()) : null;
        FtpSockets fresh = new FtpSockets(
                context.replyLimit(),
                tls == null ? OptionalInt.empty() : OptionalInt.of(tls.cacheKey()),
                settings.tunnel());
        sockets = fresh;
        FTPClient client = tls == null
                ? FtpClients.plain(fresh, opened -> data = opened)
                : FtpClients.secure(tls, fresh, opened -> data = opened);
        client.setControlEncoding(UTF_8.name());
        client.setConnectTimeout((int) context.connectTimeout().toMillis());
        client.setDefaultTimeout((int) context.stallTimeout().toMillis());
        client.setDataTimeout(context.stallTimeout());
        // EPSV names no address. If only PASV works, the address that it names is ignored for the control host's.
        client.setUseEPSVwithIPv4(true);
        client.setIpAddressFromPasvResponse(false);
        client.addProtocolCommandListener(new LastCommand());
        return client;
    }

    private FtpReply reply() {
        String text = Text.brief(settings.password().hideIn(String.valueOf(client().getReplyString())), 500);
        return new FtpReply(
                lastCommand,
                client().getReplyCode(),
                text,
                new Wording(
                        lastPath.isEmpty()
                                ? text
                                : text.replaceAll("(?<!\\w)" + Pattern.quote(lastPath) + "(?!\\w)", "")));
    }

    private FTPClient client() {
        return requireNonNull(ftp);
    }

    /** One call of the library may send several commands, and the cure depends on which was refused. */
    private final class LastCommand implements ProtocolCommandListener {
        @Override
        public void protocolCommandSent(ProtocolCommandEvent event) {
            lastCommand = event.getCommand();
            lastPath = lastCommand.equals("PASS")
                    ? ""
                    : event.getMessage().substring(lastCommand.length()).strip();
        }

        @Override
        public void protocolReplyReceived(ProtocolCommandEvent event) {
            // The client keeps the last reply itself.
        }
    }
}
