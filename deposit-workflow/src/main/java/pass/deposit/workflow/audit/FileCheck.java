package pass.deposit.workflow.audit;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import pass.deposit.assembler.Checksum;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.ShippedFile;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;

/** Compares the files of one item with those that were delivered. */
final class FileCheck {
    private final Transport transport;
    private final boolean isDeep;
    private final Examination examination;
    private final List<String> problems = new ArrayList<>();
    private final List<String> damaged = new ArrayList<>();
    private final List<String> hidden = new ArrayList<>();
    private final List<String> withoutDigest = new ArrayList<>();
    private final List<String> refused = new ArrayList<>();
    private int intact;
    private boolean hasDownloadFailed;

    FileCheck(Transport transport, boolean isDeep, Examination examination) {
        this.transport = transport;
        this.isDeep = isDeep;
        this.examination = examination;
    }

    void compare(List<FileMatch> matches, int mostHidden) {
        matches.forEach(match -> compare(match, mostHidden > 0));
        if (hidden.size() > mostHidden) {
            problems.add("the repository counts only " + mostHidden + " of the " + hidden.size() + " closed files");
        }
        conclude(hidden.isEmpty());
        if (problems.isEmpty() && hidden.isEmpty() && withoutDigest.isEmpty()) {
            examination.whole(intact == matches.size());
        }
    }

    /** With no record of what was delivered, only an empty item is wrong, or a file that fails its own listed digest. */
    void compareWithListing(Holding.Held item) {
        examination.couldNotCheck("the files were not compared with those delivered, since no digests are on record");
        if (item.files().isEmpty() && !item.hidesFiles()) {
            problems.add("the item has no file");
        }
        for (HeldFile file : item.files()) {
            if (file.md5() != null && file.sha256() == null) {
                download(file.name(), file, Checksum.MD5, file.md5());
            }
        }
        conclude(!item.hidesFiles());
    }

    private void compare(FileMatch match, boolean hidesFiles) {
        ShippedFile shipped = match.shipped();
        HeldFile held = match.held();
        String name = Text.quoted(shipped.name());
        if (held == null && hidesFiles) {
            hidden.add(shipped.name());
        } else if (held == null) {
            problems.add(name + " is missing");
        } else if (held.size() != shipped.size()) {
            problems.add(name + " has " + held.size() + " bytes, and was delivered with " + shipped.size());
        } else if (!match.hasSameDigest() && !match.hasOnlySameSize()) {
            problems.add(name + " has another digest, " + requireNonNullElse(held.md5(), held.sha256()));
        } else if (held.sha256() != null) {
            intact++;
        } else if (!download(shipped.name(), held, Checksum.SHA256, shipped.sha256()) && match.hasOnlySameSize()) {
            withoutDigest.add(shipped.name());
        }
    }

    /** Returns whether the bytes were read. If not, what the last download showed still stands. */
    private boolean download(String name, HeldFile file, Checksum checksum, String digest) {
        DigestingSink sink = new DigestingSink(checksum, file.size());
        boolean isRead = isDeep && !hasDownloadFailed && read(name, file, sink);
        if (isRead ? !sink.hasReceived(digest) : examination.wasDamaged(name)) {
            damaged.add(name);
            problems.add(Text.quoted(name) + " is listed as before, but its download has other bytes");
        } else if (isRead) {
            intact++;
        }
        return isRead;
    }

    private boolean read(String name, HeldFile file, DigestingSink sink) {
        try {
            if (transport.download(file, sink)) {
                return true;
            }
            refused.add(name);
        } catch (TransportException e) {
            if (sink.isOverfull()) {
                return true;
            }
            hasDownloadFailed = true;
            examination.inDoubt("the downloads ended at " + Text.quoted(name) + ": " + e.getMessage());
        }
        return false;
    }

    private void conclude(boolean hasSeenAll) {
        hidden.stream().filter(examination::wasDamaged).forEach(damaged::add);
        examination.damaged(damaged);
        if (!problems.isEmpty()) {
            examination.found(
                    Alert.Kind.FILES_CHANGED,
                    Examination.listed(problems.stream().sorted().toList(), "; "));
        } else if (hasSeenAll) {
            examination.ruledOut(Alert.Kind.FILES_CHANGED);
        }
        unchecked(hidden, " could not be compared, since the repository does not list closed files");
        unchecked(withoutDigest, " could be compared only by size, since the repository lists no digest");
        unchecked(refused, " could not be downloaded, since the depositor may not read that");
    }

    private void unchecked(List<String> names, String why) {
        if (!names.isEmpty()) {
            examination.couldNotCheck(Examination.names(names) + why);
        }
    }
}
