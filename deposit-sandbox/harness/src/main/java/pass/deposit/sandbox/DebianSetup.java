package pass.deposit.sandbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** Does for a {@link DebianServer} what installing and configuring it would: its files under /etc and /var, and its accounts. */
public final class DebianSetup {
    /** The user and group id of the first account. Later ones count up from it. */
    public static final int FIRST_ID = 2000;

    private final Path folder;
    private int nextId = FIRST_ID;

    /** The server gets a new folder inside the given one. */
    public DebianSetup(Path parent, String... packages) {
        try {
            folder = Files.createTempDirectory(Files.createDirectories(parent), packages[0] + "-")
                    .toAbsolutePath();
            Files.createSymbolicLink(folder.resolve("unpacked"), DebianPackages.unpacked(List.of(packages)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        run("mkdir -p etc var/log var/lib var/tmp var/home && ln -s /run var/run");
        file("/etc/passwd", "root:x:0:0::/:/bin/sh\nnobody:x:65534:65534::/nonexistent:/usr/sbin/nologin\n");
        file("/etc/group", "root:x:0:\nnogroup:x:65534:\n");
        file("/etc/shadow", "root:*:19000::::::\n");
        file("/etc/hosts", "127.0.0.1 localhost " + run("uname -n"));
        file("/etc/nsswitch.conf", "passwd: files\ngroup: files\nshadow: files\nhosts: files\n");
        file("/etc/pam.d/common-auth", "auth required pam_unix.so nodelay\n");
        file("/etc/pam.d/common-account", "account required pam_unix.so\n");
        file("/etc/pam.d/common-session", "session required pam_unix.so\n");
        file("/etc/pam.d/common-password", "password required pam_unix.so\n");
    }

    /** Where the server sees an account's home folder. */
    public static String homeOf(String account) {
        return "/var/home/" + account;
    }

    /** Adds an account that can log in, with a group of its name and a home folder that it owns. */
    public DebianSetup account(String name, String password) {
        int id = addUser(name, homeOf(name), "/bin/sh");
        String hash = Commands.run(folder, "perl", "-e", "print crypt($ARGV[0], '$6$rounds=1000$sandbox$')", password);
        run("install -d -o %d -g %d .%s".formatted(id, id, homeOf(name)));
        return append("/etc/shadow", name + ":" + hash + ":19000::::::\n");
    }

    /** Adds an account, and a group, such as a package makes for its server to run as. */
    public DebianSetup systemAccount(String name) {
        addUser(name, "/nonexistent", "/usr/sbin/nologin");
        return this;
    }

    /** The text of a file as the packages ship it. */
    public String shipped(String path) {
        try {
            return Files.readString(Path.of(folder + "/unpacked" + path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a file under /etc or /var. It hides a shipped one of that name. */
    public DebianSetup file(String path, String text) {
        return write(path, text, StandardOpenOption.TRUNCATE_EXISTING);
    }

    /** Runs a shell script in the folder that holds the server's own etc and var, and returns what it printed. */
    public String run(String script) {
        return Commands.run(folder, "sh", "-ec", "umask 022; mkdir -p root; cd root; " + script);
    }

    /** Runs the shell script as the server, with an empty /run, and waits until it listens on that port of 127.0.0.1. */
    public DebianServer start(int port, String script) {
        try {
            return DebianServer.start(folder, port, script);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int addUser(String name, String home, String shell) {
        int id = nextId++;
        append("/etc/passwd", "%s:x:%d:%d::%s:%s\n".formatted(name, id, id, home, shell));
        append("/etc/group", name + ":x:" + id + ":\n");
        return id;
    }

    private DebianSetup append(String path, String text) {
        return write(path, text, StandardOpenOption.APPEND);
    }

    private DebianSetup write(String path, String text, StandardOpenOption mode) {
        Path file = Path.of(folder + "/root" + path);
        try {
            Files.createDirectories(file.getParent());
            Files.writeString(file, text, StandardOpenOption.CREATE, mode);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
