package pass.deposit.transport.sftp;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.sshd.sftp.client.SftpClient;
import org.apache.sshd.sftp.client.SftpClient.Attributes;
import org.jspecify.annotations.Nullable;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.files.FileState;
import pass.deposit.transport.files.TargetFolder;
import pass.deposit.transport.sftp.SftpRequests.Refusal;

/** Asks about one file or folder in each way that SFTP has, since a server may deny any of them. */
final class SftpLookup {
    private static final int MOST_ENTRIES = 20_000;

    private final SftpRequests requests;
    private final String path;
    private @Nullable Attributes found;
    private boolean couldList;

    SftpLookup(SftpRequests requests, String path) {
        this.requests = requests;
        this.path = path.isEmpty() ? "." : path;
    }

    FileState look() throws TransportException {
        String what = "a look at " + path;
        Optional<Refusal> first = requests.run(what, (sftp, progress) -> found = sftp.stat(path));
        Optional<Refusal> last = first;
        if (isUnanswered(last)) {
            last = requests.run(what, (sftp, progress) -> found = sftp.lstat(path));
        }
        if (isUnanswered(last)) {
            // A listing can show that the file is there. It may also leave out what the account may not see.
            couldList = !isUnanswered(requests.run("a listing", (sftp, progress) -> list(sftp)));
        }
        if (found != null) {
            boolean sized = found.getFlags().contains(SftpClient.Attribute.Size) && !found.isSymbolicLink();
            return new FileState.Present(sized ? OptionalLong.of(found.getSize()) : OptionalLong.empty());
        }
        return isUnanswered(last) ? new FileState.Unknown(first.orElseThrow().text()) : new FileState.Absent();
    }

    /** After {@link #look}: whether it found something that cannot hold files. */
    boolean foundPlainFile() {
        return found != null && found.isRegularFile();
    }

    /** After {@link #look}: whether it had to ask for a listing, and that was not denied. */
    boolean couldList() {
        return couldList;
    }

    private void list(SftpClient sftp) throws IOException {
        String folder = TargetFolder.parentOf(path);
        try (SftpClient.CloseableHandle handle = sftp.openDir(folder.isEmpty() ? "." : folder)) {
            int seen = 0;
            while (seen < MOST_ENTRIES && found == null) {
                List<SftpClient.DirEntry> entries = sftp.readDir(handle);
                if (entries == null || entries.isEmpty()) {
                    return;
                }
                entries.stream()
                        .filter(entry -> entry.getFilename().equals(TargetFolder.nameOf(path)))
                        .forEach(entry -> found = entry.getAttributes());
                seen += entries.size();
            }
        }
    }

    private static boolean isUnanswered(Optional<Refusal> refusal) {
        return refusal.filter(status -> !status.saysMissing()).isPresent();
    }
}
