package pass.deposit.transport.sftp;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.sshd.sftp.client.SftpClient;
import org.apache.sshd.sftp.common.SftpConstants;
import org.apache.sshd.sftp.common.SftpException;
import pass.deposit.model.content.Text;
import pass.deposit.transport.Progress;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.files.Cures;

/** Runs SFTP requests under a time limit, and tells a server's refusal from its silence. */
record SftpRequests(SshLogin login, Duration patience) {
    private static final Set<Integer> DISCONNECTED =
            Set.of(SftpConstants.SSH_FX_NO_CONNECTION, SftpConstants.SSH_FX_CONNECTION_LOST);

    interface Request {
        void run(SftpClient sftp, Progress progress) throws IOException;
    }

    /** A status other than success. The text names the server and the request. */
    record Refusal(int status, String text) {
        boolean saysMissing() {
            return status == SftpConstants.SSH_FX_NO_SUCH_FILE || status == SftpConstants.SSH_FX_NO_SUCH_PATH;
        }

        boolean saysForbidden() {
            return status == SftpConstants.SSH_FX_PERMISSION_DENIED
                    || status == SftpConstants.SSH_FX_OP_UNSUPPORTED
                    || status == SftpConstants.SSH_FX_WRITE_PROTECT;
        }

        /** The catch-all status, which is all that OpenSSH has for a full disk, a failing one, or a name that is taken. */
        boolean isVague() {
            return status == SftpConstants.SSH_FX_FAILURE;
        }

        /** For a request to store something. */
        TransportException inWriting(String cure) {
            if (isVague() || status == SftpConstants.SSH_FX_NO_SPACE_ON_FILESYSTEM) {
                return new TransportException(Kind.UNAVAILABLE, text);
            }
            return lasting(status == SftpConstants.SSH_FX_QUOTA_EXCEEDED ? Cures.ROOM : cure);
        }

        TransportException lasting(String cure) {
            return new TransportException(Kind.REFUSED, text + ". " + cure);
        }
    }

    /** Returns the server's refusal, if any. It throws if no answer came. */
    Optional<Refusal> run(String what, Request request) throws TransportException {
        Progress progress = new Progress();
        Future<?> watch = progress.onStall(patience, login::abort);
        try {
            request.run(login.sftp(), progress);
            return Optional.empty();
        } catch (IOException | IllegalStateException e) {
            if (e instanceof SftpException refusal && !DISCONNECTED.contains(refusal.getStatus())) {
                return Optional.of(new Refusal(
                        refusal.getStatus(),
                        login.server() + " refused " + what + " (" + SftpConstants.getStatusName(refusal.getStatus())
                                + ": " + Text.cause(e) + ")"));
            }
            throw new TransportException(
                    Kind.NO_REPLY,
                    login.server() + " did not complete " + what + " ("
                            + (progress.stalledFor(patience)
                                    ? "timed out: nothing moved for " + patience.toMillis() + " ms"
                                    : Text.cause(e))
                            + ")");
        } finally {
            watch.cancel(false);
        }
    }
}
