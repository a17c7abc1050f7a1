package pass.deposit.sandbox;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Debian's Exim as a submission server: it takes mail only after STARTTLS and a login, and delivers it all to one folder.
 * It has no route to any other machine.
 */
public final class Exim implements AutoCloseable {
    public static final String USER = "deposits";
    public static final String PASSWORD = "smtp-secret";

    private static final String INBOX = "/var/inbox";
    private static final String REFUSED = "/var/refused";
    private static final String DEFERRED = "/var/deferred";
    private static final String SETTINGS = """
            primary_hostname = localhost
            local_interfaces = 127.0.0.1
            daemon_smtp_ports = %d
            keep_environment =
            log_file_path = /var/log/exim/%%slog
            spool_directory = /var/spool/exim
            tls_certificate = /etc/exim4/exim.pem
            tls_advertise_hosts = *
            auth_advertise_hosts = ${if def:tls_in_cipher {*}{}}
            acl_smtp_rcpt = recipient

            begin acl
            recipient:
              deny    !authenticated = *
                      message = 530 5.7.0 Authentication required
              deny    condition = ${lookup{$local_part}lsearch{%s}{yes}{no}}
                      message = 550 5.1.1 No such mailbox
              defer   condition = ${lookup{$local_part}lsearch{%s}{yes}{no}}
                      message = 452 4.2.2 Mailbox full
              accept

            begin routers
            all:
              driver = accept
              transport = inbox

            begin transports
            inbox:
              driver = appendfile
              directory = %s
              maildir_format
              envelope_to_add
              user = %s

            begin authenticators
            PLAIN:
              driver = plaintext
              server_prompts = :
              server_condition = ${if and {{eq{$auth2}{%5$s}}{eq{$auth3}{%s}}}}
            """;

    private final int port = Ports.free();
    private final DebianSetup setup;
    private DebianServer server;

    /** It has the certificate of {@link Certificates}. */
    public Exim(Path parent) {
        setup = new DebianSetup(parent, "exim4-daemon-light")
                .account(USER, PASSWORD)
                .systemAccount("Debian-exim")
                .file("/etc/exim4/exim.pem", Certificates.pem())
                .file("/etc/exim4/exim4.conf", SETTINGS.formatted(port, REFUSED, DEFERRED, INBOX, USER, PASSWORD))
                .file(REFUSED, "")
                .file(DEFERRED, "");
        setup.run("install -d -o %d .%s; install -d -o %d var/log/exim var/spool/exim"
                .formatted(DebianSetup.FIRST_ID, INBOX, DebianSetup.FIRST_ID + 1));
        server = start();
    }

    /** The variables that have the service use it. It must trust the certificate too. */
    public Map<String, String> environment() {
        return Map.of(
                "SPRING_MAIL_HOST",
                "localhost",
                "SPRING_MAIL_PORT",
                "" + port,
                "SPRING_MAIL_USERNAME",
                USER,
                "SPRING_MAIL_PASSWORD",
                PASSWORD,
                "SPRING_MAIL_PROPERTIES_MAIL_SMTP_STARTTLS_ENABLE",
                "true",
                "SPRING_MAIL_PROPERTIES_MAIL_SMTP_STARTTLS_REQUIRED",
                "true");
    }

    /** From now on it knows no mailbox of this name, in any domain. With an empty name it knows all again. */
    public void refuse(String localPart) {
        setup.file(REFUSED, localPart + "\n");
    }

    /** The same for a mailbox that is full for now. */
    public void defer(String localPart) {
        setup.file(DEFERRED, localPart + "\n");
    }

    /** One file for each recipient of each mail, with that recipient in an {@code Envelope-to} header. */
    public List<Path> delivered() {
        Path folder = server.path(INBOX + "/new");
        return Files.isDirectory(folder) ? new DropFolder(folder).files() : List.of();
    }

    /** How many mails it has taken. Their delivery follows a moment later. */
    public long taken() {
        return log().lines().filter(line -> line.contains(" <= ")).count();
    }

    public String log() {
        return server.log();
    }

    /** Ends the outage that {@link #close} has begun. */
    public void startAgain() {
        server = start();
    }

    private DebianServer start() {
        return setup.start(port, "exim4 -bdf");
    }

    @Override
    public void close() {
        server.close();
    }
}
