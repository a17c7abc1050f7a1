package pass.deposit.sandbox;

import java.nio.file.Path;

/** Starts Debian's Pure-FTPd. */
public final class PureFtpd {
    private PureFtpd() {}

    /** Each setting is the name of a file in /etc/pure-ftpd/conf, a space and its content, such as {@code NoRename yes}. */
    public static StockServer start(Path parent, String... settings) {
        return start(StockServer.setup(parent, "pure-ftpd"), settings);
    }

    /** With {@code TLS 3}, which demands TLS for commands and data. The text holds a private key and its certificate. */
    public static StockServer startWithTls(Path parent, String pem, String... settings) {
        return start(
                StockServer.setup(parent, "pure-ftpd")
                        .file("/etc/ssl/private/pure-ftpd.pem", pem)
                        .file("/etc/pure-ftpd/conf/TLS", "3\n"),
                settings);
    }

    private static StockServer start(DebianSetup setup, String... settings) {
        int port = Ports.free();
        setup.file("/etc/pure-ftpd/conf/Bind", "127.0.0.1," + port + "\n")
                .file("/etc/pure-ftpd/conf/ChrootEveryone", "yes\n")
                .run("mkdir var/log/pure-ftpd");
        for (String setting : settings) {
            String[] parts = setting.split(" ", 2);
            setup.file("/etc/pure-ftpd/conf/" + parts[0], parts[1] + "\n");
        }
        return new StockServer(setup.start(port, "mkdir /run/pure-ftpd; pure-ftpd-wrapper"));
    }
}
