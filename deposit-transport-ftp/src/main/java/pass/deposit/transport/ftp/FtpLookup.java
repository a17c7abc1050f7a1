package pass.deposit.transport.ftp;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.apache.commons.net.ftp.FTPClient;
import org.apache.commons.net.ftp.FTPClientConfig;
import org.apache.commons.net.ftp.FTPFile;
import org.apache.commons.net.ftp.FTPReply;
import org.apache.commons.net.ftp.parser.ParserInitializationException;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.files.FileState;
import pass.deposit.transport.files.TargetFolder;

/**
 * Asks about one file in each way that FTP has, since a server may deny any of them.
 *
 * @param file what the path is called in a command
 */
record FtpLookup(FtpControl control, String path, String file) {
    private static final Pattern SIZE = Pattern.compile("(?:^| )213 +(\\d{1,18})$");
    private static final Pattern SIZE_FACT = Pattern.compile("(?i)[ ;]size=(\\d{1,18});");

    FileState look() throws TransportException {
        FtpReply size = control.run("the size of " + path, ftp -> ftp.size(file));
        Optional<FileState> measured = number(SIZE, size);
        if (measured.isPresent() || size.saysMissing()) {
            return measured.orElseGet(FileState.Absent::new);
        }
        if (FTPReply.isNegativeTransient(size.code())) {
            throw control.failures().refusal("the size of " + path, size, "");
        }
        List<FTPFile> listed = new ArrayList<>();
        FtpReply listing = list(ftp -> Collections.addAll(listed, entries(ftp)));
        for (FTPFile entry : listed) {
            if (entry != null && isThisFile(entry.getName())) {
                return new FileState.Present(
                        entry.getSize() < 0 ? OptionalLong.empty() : OptionalLong.of(entry.getSize()));
            }
        }
        // Where SIZE is denied, the listing may be too: ProFTPD then sends an empty one, and calls it complete.
        if (!size.saysDenied() && listed.isEmpty() && (listing.endsWholeListing() || listing.saysMissing())) {
            return new FileState.Absent();
        }
        return byOtherCommands()
                .orElseGet(() -> new FileState.Unknown(
                        control.failures().refused("the size of " + path, size) + ", and no listing shows that file"));
    }

    /** These can show that the file is there. Their refusals show nothing. */
    private Optional<FileState> byOtherCommands() throws TransportException {
        FtpReply facts = control.run("the facts of " + path, ftp -> ftp.mlst(file));
        Optional<FileState> measured = number(SIZE_FACT, facts);
        if (measured.isPresent()) {
            return measured;
        }
        List<String> names = new ArrayList<>();
        list(ftp -> Optional.ofNullable(ftp.listNames(file)).ifPresent(all -> Collections.addAll(names, all)));
        boolean present = names.stream().anyMatch(this::isThisFile)
                || control.run("the date of " + path, ftp -> ftp.mdtm(file)).isSuccess();
        return present ? Optional.of(new FileState.Present(OptionalLong.empty())) : Optional.empty();
    }

    private FtpReply list(FtpControl.Command command) throws TransportException {
        control.prepareTransfer();
        FtpReply reply = control.run("the listing of " + path, command);
        if (!reply.isSuccess() && reply.isAboutDataConnection()) {
            throw control.failures().refusal("the listing of " + path, reply, FtpReply.DATA_CONNECTION_CURE);
        }
        return reply;
    }

    private FTPFile[] entries(FTPClient ftp) throws IOException {
        try {
            if (FTPReply.isPositiveCompletion(ftp.syst())) {
                return ftp.listFiles(file);
            }
        } catch (ParserInitializationException unknownSystem) {
            // Nothing has been listed yet.
        }
        // This parser reads the Unix form too.
        return ftp.initiateListParsing(FTPClientConfig.SYST_NT, file).getFiles();
    }

    private boolean isThisFile(String listed) {
        return listed != null && TargetFolder.nameOf(listed).equals(TargetFolder.nameOf(path));
    }

    private static Optional<FileState> number(Pattern pattern, FtpReply reply) {
        return pattern.matcher(reply.isSuccess() ? reply.text() : "")
                .results()
                .findFirst()
                .map(found -> new FileState.Present(Long.parseLong(found.group(1))));
    }
}
