package pass.deposit.sandbox;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Starts Debian's ProFTPD. */
public final class ProFtpd {
    private static final String TEMPLATES = "/usr/share/proftpd/templates/";

    private ProFtpd() {}

    /** The settings are directives of proftpd.conf, and replace shipped ones of the same name. */
    public static StockServer start(Path parent, String... settings) {
        return start(setup(parent), settings);
    }

    /** With {@code TLSEngine on} and {@code TLSRequired on}. The text holds an RSA private key and its certificate. */
    public static StockServer startWithTls(Path parent, String pem, String... settings) {
        DebianSetup setup = setup(parent).file("/etc/proftpd/tls.pem", pem);
        setup.run("chmod 600 etc/proftpd/tls.pem");
        return start(setup, """
                LoadModule mod_tls.c
                TLSEngine on
                TLSRequired on
                TLSLog /var/log/proftpd/tls.log
                TLSRSACertificateFile /etc/proftpd/tls.pem
                TLSRSACertificateKeyFile /etc/proftpd/tls.pem
                """, String.join("\n", settings));
    }

    private static DebianSetup setup(Path parent) {
        return StockServer.setup(parent, "proftpd-core", "proftpd-mod-crypto").systemAccount("proftpd");
    }

    private static StockServer start(DebianSetup setup, String... settings) {
        int port = Ports.free();
        String own = """
                Port %d
                UseIPv6 off
                DefaultAddress 127.0.0.1
                SocketBindTight on
                DefaultRoot ~
                %s
                """.formatted(port, String.join("\n", settings));
        setup.run("mkdir -p var/log/proftpd etc/proftpd/conf.d");
        setup.file("/etc/proftpd/modules.conf", setup.shipped(TEMPLATES + "modules.conf"))
                .file("/etc/proftpd/proftpd.conf", without(setup.shipped(TEMPLATES + "proftpd.conf"), own) + own);
        return new StockServer(setup.start(port, "mkdir /run/proftpd; proftpd --nodaemon"));
    }

    /** Of two directives with one name, ProFTPD obeys sometimes the first and sometimes the last. */
    private static String without(String shipped, String own) {
        String names = Arrays.stream(own.split("\n"))
                .map(line -> line.split(" ", 2)[0])
                .filter(name -> name.matches("\\w+"))
                .collect(Collectors.joining("|"));
        return shipped.replaceAll("(?m)^(" + names + ")\\s.*$", "");
    }
}
