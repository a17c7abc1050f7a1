package pass.deposit.sandbox;

import java.nio.file.Path;

/** Starts Debian's vsftpd. */
public final class Vsftpd {
    private Vsftpd() {}

    /** The settings are lines of vsftpd.conf, and override the shipped ones. */
    public static StockServer start(Path parent, String... settings) {
        return start(StockServer.setup(parent, "vsftpd"), settings);
    }

    /** With {@code ssl_enable=YES}. The text holds a private key and its certificate. */
    public static StockServer startWithTls(Path parent, String pem, String... settings) {
        DebianSetup setup = StockServer.setup(parent, "vsftpd")
                .file("/etc/ssl/certs/ssl-cert-snakeoil.pem", pem)
                .file("/etc/ssl/private/ssl-cert-snakeoil.key", pem);
        return start(setup, "ssl_enable=YES", String.join("\n", settings));
    }

    private static StockServer start(DebianSetup setup, String... settings) {
        int port = Ports.free();
        setup.systemAccount("ftp")
                .file(
                        "/etc/vsftpd.conf",
                        setup.shipped("/etc/vsftpd.conf") + """
                listen=YES
                listen_ipv6=NO
                listen_address=127.0.0.1
                listen_port=%d
                write_enable=YES
                chroot_local_user=YES
                %s
                """.formatted(port, String.join("\n", settings)));
        return new StockServer(setup.start(port, "mkdir -p /run/vsftpd/empty; vsftpd /etc/vsftpd.conf"));
    }
}
