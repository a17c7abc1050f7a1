package pass.deposit.sandbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Debian's Dovecot with its shipped settings, serving IMAP over TLS to one account whose inbox is an mbox file. */
public record Dovecot(DebianServer server) implements AutoCloseable {
    public static final String USER = "verdicts";
    public static final String PASSWORD = "mail-secret";

    private static final String INBOX = "/var/mail/" + USER;
    private static final DateTimeFormatter ARRIVAL =
            DateTimeFormatter.ofPattern("EEE MMM ppd HH:mm:ss yyyy", Locale.US).withZone(ZoneOffset.UTC);

    /** The text holds a private key and its certificate. The settings are lines of local.conf. */
    public static Dovecot start(Path parent, String pem, String... settings) {
        return start(setup(parent, pem), settings);
    }

    /** With the ACL plugin, and these rights (RFC 4314) for the account on all its folders. */
    public static Dovecot startWithRights(Path parent, String pem, String rights) {
        return start(
                setup(parent, pem).file("/etc/dovecot/acl", "* owner " + rights + "\n"),
                "mail_plugins = acl",
                "plugin {\n acl = vfile:/etc/dovecot/acl\n}");
    }

    private static DebianSetup setup(Path parent, String pem) {
        DebianSetup setup = new DebianSetup(parent, "dovecot-imapd", "dovecot-core")
                .account(USER, PASSWORD)
                .systemAccount("dovecot")
                .systemAccount("dovenull")
                .systemAccount("mail")
                .file("/etc/dovecot/private/dovecot.pem", pem)
                .file("/etc/dovecot/private/dovecot.key", pem)
                .file(INBOX, "");
        setup.run("chown %d .%s; chmod 600 .%2$s; chmod 1777 var/mail".formatted(DebianSetup.FIRST_ID, INBOX));
        return setup;
    }

    private static Dovecot start(DebianSetup setup, String... settings) {
        int port = Ports.free();
        // The packages' scripts would copy the shipped settings to /etc, and write the list of protocols.
        setup.file("/etc/dovecot/local.conf", """
                protocols = imap
                listen = 127.0.0.1
                log_path = /var/log/dovecot.log
                service imap-login {
                  inet_listener imap {
                    port = 0
                  }
                  inet_listener imaps {
                    port = %d
                  }
                }
                %s
                """.formatted(port, String.join("\n", settings)))
                .run(
                        "cp -r ../unpacked/usr/share/dovecot/dovecot.conf ../unpacked/usr/share/dovecot/conf.d etc/dovecot");
        return new Dovecot(setup.start(port, "dovecot -F"));
    }

    public int port() {
        return server.port();
    }

    /** The file that holds the inbox. */
    public Path inbox() {
        return server.path(INBOX);
    }

    /** Adds a mail as a delivery agent would. It takes no lock, so no client may be using the inbox. */
    public void deliver(String mail, Instant arrival) {
        String entry = "From sender@example.org  " + ARRIVAL.format(arrival) + "\n" + mail.replace("\r\n", "\n") + "\n";
        try {
            Files.writeString(inbox(), entry, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        server.close();
    }
}
