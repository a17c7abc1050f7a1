package pass.deposit.sandbox;

import java.nio.file.Path;

/**
 * One of Debian's file servers, with its shipped settings and one account, {@link FtpSite#USER}. The account is confined to
 * its home folder, and may write only under /upload there.
 */
public record StockServer(DebianServer server) implements AutoCloseable {
    static final String HOME = DebianSetup.homeOf(FtpSite.USER);

    static DebianSetup setup(Path parent, String... packages) {
        DebianSetup setup = new DebianSetup(parent, packages).account(FtpSite.USER, FtpSite.PASSWORD);
        // vsftpd and OpenSSH refuse to confine an account to a folder that it can write to.
        setup.run("cd .%s; mkdir upload; chown --reference=. upload; chown 0:0 .".formatted(HOME));
        return setup;
    }

    public int port() {
        return server.port();
    }

    /** The account's home folder. It keeps no tally of arrivals. */
    public DropFolder folder() {
        return new DropFolder(server.path(HOME));
    }

    public String log() {
        return server.log();
    }

    @Override
    public void close() {
        server.close();
    }
}
