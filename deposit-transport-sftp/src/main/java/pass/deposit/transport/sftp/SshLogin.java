package pass.deposit.transport.sftp;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.SshException;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.sftp.SftpModuleProperties;
import org.apache.sshd.sftp.client.SftpClient;
import org.apache.sshd.sftp.client.SftpClientFactory;
import org.apache.sshd.sftp.client.impl.AbstractSftpClient;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.network.Proxies;
import pass.deposit.network.Tunnel;
import pass.deposit.transport.Progress;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.files.Cures;
import pass.deposit.transport.files.Wording;

/** A logged-in SSH connection with SFTP started. It reads nothing from the user's own .ssh folder. */
final class SshLogin implements AutoCloseable {
    /** The library's own timeouts are put out of reach, since each request is watched by its caller. */
    private static final Duration UNREACHED = Duration.ofDays(1);

    private static final Set<Integer> TURNED_AWAY = Set.of(
            SshConstants.SSH2_DISCONNECT_HOST_NOT_ALLOWED_TO_CONNECT,
            SshConstants.SSH2_DISCONNECT_NO_MORE_AUTH_METHODS_AVAILABLE,
            SshConstants.SSH2_DISCONNECT_ILLEGAL_USER_NAME);

    private final SshClient client;
    private final SftpSettings settings;
    private final TransportContext context;
    private volatile @Nullable ClientSession session;
    private @Nullable SftpClient sftp;

    private SshLogin(SshClient client, SftpSettings settings, TransportContext context) {
        this.client = client;
        this.settings = settings;
        this.context = context;
    }

    static SshLogin open(SshClient client, SftpSettings settings, TransportContext context, SshHandshake handshake)
            throws TransportException {
        SshLogin login = new SshLogin(client, settings, context);
        try {
            login.startSftp(login.authenticate(handshake));
            return login;
        } catch (TransportException e) {
            login.close();
            throw e;
        }
    }

    String server() {
        return settings.server();
    }

    SftpClient sftp() {
        return requireNonNull(sftp);
    }

    /** Breaks the connection, and with it any request that is waiting. Any thread may call it. */
    void abort() {
        Optional.ofNullable(session).ifPresent(open -> open.close(true));
    }

    @Override
    public void close() {
        abort();
        client.stop();
    }

    private ClientSession authenticate(SshHandshake handshake) throws TransportException {
        configure(handshake);
        try {
            ClientSession opened = connect();
            session = opened;
            settings.keys().forEach(opened::addPublicKeyIdentity);
            Optional.ofNullable(settings.password())
                    .ifPresent(password -> opened.addPasswordIdentity(password.reveal()));
            opened.auth().verify(context.stallTimeout());
            return opened;
        } catch (IOException | IllegalStateException e) {
            throw loginFailure(e, handshake);
        }
    }

    private ClientSession connect() throws IOException {
        Tunnel tunnel =
                Proxies.tunnelTo("SFTP", settings.host(), settings.port()).orElse(null);
        if (tunnel == null) {
            return connect(settings.host(), settings.port());
        }
        SshTunnel.prepare(client, tunnel, settings.port());
        try {
            return connect(tunnel.proxy().host(), tunnel.proxy().port());
        } catch (IOException e) {
            throw tunnel.failure(settings.port(), e);
        }
    }

    private ClientSession connect(String host, int port) throws IOException {
        client.start();
        return client.connect(settings.username(), host, port)
                .verify(context.connectTimeout())
                .getSession();
    }

    private void configure(SshHandshake handshake) {
        client.setServerKeyVerifier(handshake);
        client.setUserInteraction(handshake);
        client.addSessionListener(handshake);
        client.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
        client.setKeyIdentityProvider(KeyIdentityProvider.EMPTY_KEYS_PROVIDER);
        CoreModuleProperties.NIO_WORKERS.set(client, 1);
        CoreModuleProperties.TCP_NODELAY.set(client, true);
        Stream.of(
                        CoreModuleProperties.IDLE_TIMEOUT,
                        CoreModuleProperties.NIO2_MIN_WRITE_TIMEOUT,
                        CoreModuleProperties.WAIT_FOR_SPACE_TIMEOUT,
                        AbstractSftpClient.SFTP_CLIENT_CMD_TIMEOUT)
                .forEach(timeout -> timeout.set(client, UNREACHED));
        SftpModuleProperties.SFTP_CHANNEL_OPEN_TIMEOUT.set(client, context.stallTimeout());
    }

    private void startSftp(ClientSession opened) throws TransportException {
        Progress progress = new Progress();
        Future<?> watch = progress.onStall(context.stallTimeout(), this::abort);
        try {
            sftp = SftpClientFactory.instance().createSftpClient(opened);
        } catch (IOException | IllegalStateException | IllegalArgumentException e) {
            String what = server() + " accepted the login, but did not start SFTP (" + Text.cause(e) + ")";
            if (progress.stalledFor(context.stallTimeout())) {
                throw new TransportException(Kind.UNAVAILABLE, what);
            }
            // OpenSSH hangs up with no word over a faulty ChrootDirectory, which looks just like a broken line.
            throw new TransportException(
                    opened.isOpen() ? Kind.REFUSED : Kind.SERVER_ERROR,
                    what + ". Ask its owner whether the account in repositories.json may use the sftp subsystem,"
                            + " whether its password has expired, and whether its home folder is in order");
        } finally {
            watch.cancel(false);
        }
    }

    private TransportException loginFailure(Exception e, SshHandshake handshake) {
        Optional<String> disagreement = handshake.disagreement();
        if (disagreement.isPresent()) {
            return refusal(disagreement.get() + ". Ask its owner to allow a current one");
        }
        if (handshake.metFtpServer()) {
            return refusal("is an FTP server. Set \"protocol\": \"ftp\" in repositories.json, or correct server-port");
        }
        int code = e instanceof SshException ssh ? ssh.getDisconnectCode() : 0;
        String farewell = code == 0 ? "" : Text.cause(e);
        String said = hidden((handshake.banner() + " " + farewell).strip());
        String refused = "refused the login of " + settings.username() + (said.isEmpty() ? "" : " (" + said + ")");
        if (code == SshConstants.SSH2_DISCONNECT_TOO_MANY_CONNECTIONS || new Wording(said).saysTooManyConnections()) {
            return new TransportException(Kind.UNAVAILABLE, server() + " " + refused + ". " + Cures.CONNECTIONS);
        }
        if (said.matches("(?i).*\\b(account|password) (has|is) (expired|locked|disabled).*")) {
            return refusal(refused + ". Ask its owner to renew the account that repositories.json names");
        }
        // OpenSSH gives the end of MaxAuthTries the code of a protocol error.
        if (TURNED_AWAY.contains(code) || farewell.matches("(?i).*authentication (fail|attempt).*")) {
            return refusal(refused + ". Correct the username and the password or private-key in repositories.json");
        }
        return new TransportException(
                Kind.UNAVAILABLE, server() + " could not be reached (" + hidden(Text.cause(e)) + ")");
    }

    private TransportException refusal(String what) {
        return new TransportException(Kind.REFUSED, server() + " " + what);
    }

    private String hidden(String text) {
        return settings.password() == null ? text : settings.password().hideIn(text);
    }
}
