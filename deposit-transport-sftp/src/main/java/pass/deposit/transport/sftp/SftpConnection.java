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
import org.apache.commons.io.IOUtils;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.SshException;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.sftp.client.SftpClient;
import org.apache.sshd.sftp.client.SftpClientFactory;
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
    private static final Set<Integer> PASSING =
            Set.of(SftpConstants.SSH_FX_NO_CONNECTION, SftpConstants.SSH_FX_CONNECTION_LOST);

    private final SftpSettings settings;
    private final Duration stallTimeout;
    private final SshClient client = SshClient.setUpDefaultClient();
    private volatile @Nullable String distrust;
    private @Nullable ClientSession session;
    private @Nullable SftpClient sftp;

    private interface Request<T> {
        T of(SftpClient sftp, Progress progress) throws IOException;
    }

    private SftpConnection(SftpSettings settings, Duration stallTimeout) {
        this.settings = settings;
        this.stallTimeout = stallTimeout;
    }

    static SftpConnection open(SftpSettings settings, TransportContext context) throws TransportException {
        SftpConnection connection = new SftpConnection(settings, context.stallTimeout());
        try {
            connection.logIn(context.connectTimeout());
            return connection;
        } catch (IOException | ConfigurationException e) {
            connection.close();
            throw connection.loginFailure(e);
        }
    }

    private void logIn(Duration connectTimeout) throws IOException {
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
        CoreModuleProperties.IDLE_TIMEOUT.set(client, stallTimeout.multipliedBy(2));
        client.start();
        ClientSession opened = client.connect(settings.username(), settings.host(), settings.port())
                .verify(connectTimeout)
                .getSession();
        session = opened;
        settings.keys().forEach(opened::addPublicKeyIdentity);
        Optional.ofNullable(settings.password()).ifPresent(password -> opened.addPasswordIdentity(password.reveal()));
        opened.auth().verify(stallTimeout);
        sftp = SftpClientFactory.instance().createSftpClient(opened);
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
        request("the upload of " + path, (server, progress) -> {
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
        Progress progress = new Progress();
        Future<?> watch = progress.onStall(stallTimeout, this::abort);
        try {
            return request.of(requireNonNull(sftp), progress);
        } catch (IOException | IllegalStateException e) {
            if (e instanceof SftpException refusal && !PASSING.contains(refusal.getStatus())) {
                throw new TransportException(
                        Kind.REFUSED,
                        name() + " refused " + what + " (" + SftpConstants.getStatusName(refusal.getStatus()) + ": "
                                + Text.cause(e) + ")");
            }
            throw new TransportException(
                    Kind.NO_REPLY,
                    name() + " did not complete " + what + " ("
                            + (progress.stalledFor(stallTimeout)
                                    ? "timed out: nothing moved for " + stallTimeout.toMillis() + " ms"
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
