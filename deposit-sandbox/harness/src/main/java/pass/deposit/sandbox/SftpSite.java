package pass.deposit.sandbox;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.PublicKey;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.session.ServerSession;
import org.apache.sshd.sftp.server.FileHandle;
import org.apache.sshd.sftp.server.SftpEventListener;
import org.apache.sshd.sftp.server.SftpFileSystemAccessor;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;
import org.apache.sshd.sftp.server.SftpSubsystemProxy;
import org.jspecify.annotations.Nullable;

/** MINA's SFTP server, standing where NIHMS would today. It runs in this JVM, and has an EC and an RSA host key. */
public final class SftpSite implements AutoCloseable {
    private static final List<KeyPair> HOST_KEYS = List.of(newKey("EC"), newKey("RSA"));

    private final SshServer server = SshServer.setUpDefaultServer();
    private final DropFolder folder;
    private final List<PublicKey> authorised = new CopyOnWriteArrayList<>();
    private final AtomicInteger logins = new AtomicInteger();
    private final Map<FaultProxy.Moment, Runnable> atRename = new ConcurrentHashMap<>();

    private volatile boolean full;
    private volatile boolean hidden;

    public SftpSite(Path home) throws IOException {
        folder = new DropFolder(home);
        SftpSubsystemFactory sftp = new SftpSubsystemFactory();
        sftp.addSftpEventListener(new Watcher());
        sftp.setFileSystemAccessor(new Bucket());
        server.setHost("127.0.0.1");
        server.setPort(Ports.free());
        server.setKeyPairProvider(KeyPairProvider.wrap(HOST_KEYS));
        server.setPasswordAuthenticator((user, password, session) ->
                logins.incrementAndGet() > 0 && user.equals(FtpSite.USER) && password.equals(FtpSite.PASSWORD));
        server.setPublickeyAuthenticator((user, key, session) -> KeyUtils.findMatchingKey(key, authorised) != null);
        server.setFileSystemFactory(new VirtualFileSystemFactory(folder.home()));
        server.setSubsystemFactories(List.of(sftp));
        server.start();
    }

    public static KeyPair newKey(String algorithm) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
            generator.initialize(algorithm.equals("RSA") ? 2048 : 256);
            return generator.generateKeyPair();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Of the EC key, which clients prefer. */
    public static String fingerprint() {
        return KeyUtils.getFingerPrint(HOST_KEYS.get(0).getPublic());
    }

    /** The RSA key, as a line of a known-hosts file. */
    public String knownHostsLine() {
        return "[127.0.0.1]:" + port() + " "
                + PublicKeyEntry.toString(HOST_KEYS.get(1).getPublic());
    }

    public int port() {
        return server.getPort();
    }

    public DropFolder folder() {
        return folder;
    }

    public void authorise(PublicKey key) {
        authorised.add(key);
    }

    /** Fails every write from now on, as a full disk does. */
    public void fillDisk() {
        full = true;
    }

    /** Denies a look at any file that exists from now on, as a bucket does that may be written but not read. */
    public void hideFiles() {
        hidden = true;
    }

    public int passwordsSeen() {
        return logins.get();
    }

    /** Runs the action, once, before or after the next rename. A proxy cannot find that moment in encrypted traffic. */
    public void atNextRename(FaultProxy.Moment moment, Runnable action) {
        atRename.put(moment, action);
    }

    @Override
    public void close() throws IOException {
        server.stop(true);
    }

    private final class Bucket implements SftpFileSystemAccessor {
        @Override
        public NavigableMap<String, Object> resolveReportedFileAttributes(
                SftpSubsystemProxy subsystem,
                Path file,
                int flags,
                NavigableMap<String, Object> all,
                LinkOption... options)
                throws IOException {
            if (hidden && Files.isRegularFile(file)) {
                throw new AccessDeniedException(file.toString());
            }
            return all;
        }
    }

    private final class Watcher implements SftpEventListener {
        @Override
        public void writing(
                ServerSession session, String name, FileHandle file, long offset, byte[] data, int start, int length)
                throws IOException {
            if (full) {
                throw new IOException("No space left on device");
            }
        }

        @Override
        public void moving(ServerSession session, Path from, Path to, Collection<CopyOption> options)
                throws IOException {
            if (strike(FaultProxy.Moment.BEFORE)) {
                throw new IOException("The request was lost on purpose");
            }
        }

        @Override
        public void moved(
                ServerSession session,
                Path from,
                Path to,
                Collection<CopyOption> options,
                @Nullable Throwable failure) {
            if (failure == null) {
                folder.noteArrival(to);
                strike(FaultProxy.Moment.AFTER);
            }
        }

        private boolean strike(FaultProxy.Moment moment) {
            Optional<Runnable> action = Optional.ofNullable(atRename.remove(moment));
            action.ifPresent(Runnable::run);
            return action.isPresent();
        }
    }
}
