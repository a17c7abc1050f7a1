package pass.deposit.transport.sftp;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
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
import org.apache.sshd.sftp.common.SftpConstants;
import org.apache.sshd.sftp.common.SftpException;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.Progress;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.files.FileServer;
import pass.deposit.transport.files.TargetFolder;

/** A logged-in SFTP connection. It reads nothing from the user's own .ssh folder. */
final class SftpConnection implements FileServer {
    private static final Set<Integer> DISCONNECTED =
            Set.of(SftpConstants.SSH_FX_NO_CONNECTION, SftpConstants.SSH_FX_CONNECTION_LOST);

    /** How servers report a full or failing disk. OpenSSH has only the first. */
    private static final Set<Integer> PASSING_IN_UPLOAD =
            Set.of(SftpConstants.SSH_FX_FAILURE, SftpConstants.SSH_FX_NO_SPACE_ON_FILESYSTEM);

    /** The library's own timeouts are put out of reach, since each request is watched here. */
    private static final Duration UNREACHED = Duration.ofDays(1);

    private final SftpSettings settings;
    private final TransportContext context;
    private final SshClient client = SshClient.setUpDefaultClient();
    private volatile @Nullable String distrust;
    private @Nullable ClientSession session;
    private @Nullable SftpClient sftp;

    private interface Request<T> {
        T of(SftpClient sftp, Progress progress) throws IOException;
    }

    private SftpConnection(SftpSettings settings, TransportContext context) {
        this.settings = settings;
        this.context = context;
    }

    static SftpConnection open(SftpSettings settings, TransportContext context) throws TransportException {
        SftpConnection connection = new SftpConnection(settings, context);
        try {
            connection.logIn();
            return connection;
        } catch (IOException | ConfigurationException e) {
            connection.close();
            throw connection.loginFailure(e);
        }
    }

    private void logIn() throws IOException {
        HostKeys.Trust trust = settings.hostKeys().forServer(settings.host(), settings.port());
        client.setServerKeyVerifier((unused, address, key) -> {
            distrust = trust.accepts(key) ? null : trust.explain(key);
            return distrust == null;
        });
        client.setSignatureFactories(client.getSignatureFactories().stream()
                .sorted(Comparator.comparing(signature -> !trust.knowsType(signature.getName())))
                .toList());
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
        client.start();
        ClientSession opened = client.connect(settings.username(), settings.host(), settings.port())
                .verify(context.connectTimeout())
                .getSession();
        session = opened;
        settings.keys().forEach(opened::addPublicKeyIdentity);
        Optional.ofNullable(settings.password()).ifPresent(password -> opened.addPasswordIdentity(password.reveal()));
        opened.auth().verify(context.stallTimeout());
        Future<?> watch = new Progress().onStall(context.stallTimeout(), this::abort);
        try {
            sftp = SftpClientFactory.instance().createSftpClient(opened);
        } finally {
            watch.cancel(false);
        }
    }

    private TransportException loginFailure(Exception e) {
        if (distrust != null) {
            return new TransportException(Kind.REFUSED, name() + " " + distrust);
        }
        if (e instanceof SshException ssh
                && ssh.getDisconnectCode() == SshConstants.SSH2_DISCONNECT_NO_MORE_AUTH_METHODS_AVAILABLE) {
            return new TransportException(
                    Kind.REFUSED,
                    name() + " refused the login of " + settings.username()
                            + ". Correct the username and the password or private-key in repositories.json");
        }
        return new TransportException(Kind.UNAVAILABLE, name() + " could not be reached", e);
    }

    @Override
    public String name() {
        return settings.host() + ":" + settings.port();
    }

    @Override
    public boolean hasFolder(String folder) throws TransportException {
        return attributes(folder.isEmpty() ? "." : folder)
                .filter(SftpClient.Attributes::isDirectory)
                .isPresent();
    }

    @Override
    public void makeFolders(String folder) throws TransportException {
        for (String step : hasFolder(folder) ? List.<String>of() : TargetFolder.steps(folder)) {
            try {
                request("to make the folder " + step, (server, progress) -> {
                    server.mkdir(step);
                    return step;
                });
            } catch (TransportException e) {
                if (e.kind() != Kind.REFUSED || !hasFolder(step)) {
                    throw e;
                }
            }
        }
    }

    @Override
    public void upload(String path, Parcel parcel) throws TransportException {
        request("the upload of " + path, context.patienceFor(parcel.size()), PASSING_IN_UPLOAD, (server, progress) -> {
            try (InputStream bytes = progress.watching(parcel.open());
                    OutputStream out = server.write(path)) {
                return IOUtils.copy(bytes, out, 128 * 1024);
            }
        });
    }

    @Override
    public OptionalLong size(String path) throws TransportException {
        return attributes(path).stream()
                .mapToLong(SftpClient.Attributes::getSize)
                .findFirst();
    }

    @Override
    public void rename(String from, String to) throws TransportException {
        request("the renaming of " + from, (server, progress) -> {
            server.rename(from, to);
            return to;
        });
    }

    @Override
    public void delete(String path) throws TransportException {
        request("the removal of " + path, (server, progress) -> {
            server.remove(path);
            return path;
        });
    }

    @Override
    public void close() {
        abort();
        client.stop();
    }

    private Optional<SftpClient.Attributes> attributes(String path) throws TransportException {
        return request("a look at " + path, (server, progress) -> {
            try {
                return Optional.of(server.stat(path));
            } catch (SftpException e) {
                if (e.getStatus() == SftpConstants.SSH_FX_NO_SUCH_FILE
                        || e.getStatus() == SftpConstants.SSH_FX_NO_SUCH_PATH) {
                    return Optional.empty();
                }
                throw e;
            }
        });
    }

    private <T> T request(String what, Request<T> request) throws TransportException {
        return request(what, context.stallTimeout(), Set.of(), request);
    }

    /** A refusal is final unless its status is among those that may pass. */
    private <T> T request(String what, Duration patience, Set<Integer> passing, Request<T> request)
            throws TransportException {
        Progress progress = new Progress();
        Future<?> watch = progress.onStall(patience, this::abort);
        try {
            return request.of(requireNonNull(sftp), progress);
        } catch (IOException | IllegalStateException e) {
            if (e instanceof SftpException refusal && !DISCONNECTED.contains(refusal.getStatus())) {
                throw new TransportException(
                        passing.contains(refusal.getStatus()) ? Kind.UNAVAILABLE : Kind.REFUSED,
                        name() + " refused " + what + " (" + SftpConstants.getStatusName(refusal.getStatus()) + ": "
                                + Text.cause(e) + ")");
            }
            throw new TransportException(
                    Kind.NO_REPLY,
                    name() + " did not complete " + what + " ("
                            + (progress.stalledFor(patience)
                                    ? "timed out: nothing moved for " + patience.toMillis() + " ms"
                                    : Text.cause(e))
                            + ")");
        } finally {
            watch.cancel(false);
        }
    }

    private void abort() {
        Optional.ofNullable(session).ifPresent(open -> open.close(true));
    }
}
