package pass.deposit.transport.ftp;

import java.security.NoSuchAlgorithmException;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.settings.ConfigurationException;

/**
 * The JVM's trust store and key store, without TLS 1.2's session tickets. vsftpd's tickets claim to last 68 years, so the
 * JDK discards them and has nothing to resume. Offered no tickets, vsftpd resumes by session id.
 */
final class TlsContext {
    private static final String TICKETS = "jdk.tls.client.enableSessionTicketExtension";
    private static final String FROM_SYSTEM_PROPERTIES = "Default";
    private static @Nullable SSLContext withoutTickets;

    private TlsContext() {}

    /** A context that has been installed as the JVM's default, or an explicit choice about tickets, is respected. */
    static synchronized SSLContext get() {
        try {
            SSLContext usual = SSLContext.getDefault();
            if (!usual.getProtocol().equals(FROM_SYSTEM_PROPERTIES) || System.getProperty(TICKETS) != null) {
                return usual;
            }
            if (withoutTickets == null) {
                withoutTickets = newWithoutTickets();
            }
            return withoutTickets;
        } catch (NoSuchAlgorithmException e) {
            throw new ConfigurationException("The JVM's trust store cannot be read: " + Text.cause(e));
        }
    }

    /** The property is the only switch, and is read when a context is made. */
    private static SSLContext newWithoutTickets() throws NoSuchAlgorithmException {
        System.setProperty(TICKETS, "false");
        try {
            return SSLContext.getInstance(FROM_SYSTEM_PROPERTIES);
        } finally {
            System.clearProperty(TICKETS);
        }
    }
}
