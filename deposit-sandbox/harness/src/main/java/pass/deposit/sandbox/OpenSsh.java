package pass.deposit.sandbox;

import java.nio.file.Path;

/** Starts Debian's OpenSSH, with the usual three host keys and an account that may only use SFTP. */
public final class OpenSsh {
    /** A setting with which the server also offers its Ed25519 key in a certificate. */
    public static final String HOST_CERTIFICATE = "HostCertificate /etc/ssh/ssh_host_ed25519_key-cert.pub";

    private static final String MAKE_KEYS = """
            mkdir -p "$1"; cd "$1"
            for type in rsa ecdsa ed25519 dsa; do
                [ -f ssh_host_${type}_key ] || ssh-keygen -q -N '' -t $type -f ssh_host_${type}_key
            done
            [ -f ssh_host_ed25519_key-cert.pub ] && exit
            ssh-keygen -q -N '' -t ed25519 -f authority
            ssh-keygen -q -s authority -h -I sandbox -n 127.0.0.1,localhost ssh_host_ed25519_key.pub
            """;

    private OpenSsh() {}

    /** The settings are lines of sshd_config, and override the shipped ones. */
    public static StockServer start(Path parent, String... settings) {
        int port = Ports.free();
        DebianSetup setup = StockServer.setup(parent, "openssh-server", "openssh-sftp-server", "openssh-client")
                .systemAccount("sshd");
        // Of two lines with one keyword, the first counts.
        String lines = """
                %s
                ListenAddress 127.0.0.1:%d
                ChrootDirectory %%h
                ForceCommand internal-sftp
                DisableForwarding yes
                """.formatted(String.join("\n", settings), port);
        String shipped = setup.shipped("/usr/share/openssh/sshd_config").replaceAll("(?m)^Include .*", "");
        setup.file("/etc/ssh/sshd_config", lines + (lines.contains("Subsystem") ? withoutSubsystem(shipped) : shipped));
        copyKeys(setup, parent.toAbsolutePath().resolve("host-keys"));
        return new StockServer(setup.start(port, "mkdir /run/sshd; /usr/sbin/sshd -D -e"));
    }

    /** The fingerprint of the server's rsa, ecdsa or ed25519 key, as {@code ssh-keygen -l} prints it. */
    public static String fingerprint(StockServer server, String type) {
        Path keys = server.server().path("/etc/ssh");
        return Commands.run(keys, "../../../unpacked/usr/bin/ssh-keygen", "-l", "-f", "ssh_host_" + type + "_key.pub")
                .split(" ", 3)[1];
    }

    private static String withoutSubsystem(String config) {
        return config.replaceAll("(?m)^Subsystem\\s.*", "");
    }

    /** Servers in one parent folder share their keys, since an RSA key takes seconds to make. */
    private static synchronized void copyKeys(DebianSetup setup, Path keys) {
        setup.run("PATH=$PWD/../unpacked/usr/bin:$PATH; set -- '" + keys + "'\n" + MAKE_KEYS);
        setup.run("cp -p '" + keys + "'/* etc/ssh");
    }
}
