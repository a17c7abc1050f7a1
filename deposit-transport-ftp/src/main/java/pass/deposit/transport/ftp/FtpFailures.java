package pass.deposit.transport.ftp;

import java.io.IOException;
import java.net.ConnectException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.apache.commons.net.MalformedServerReplyException;
import pass.deposit.model.content.Text;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/** Puts an FTP server's refusals and breakdowns into words, and tells lasting ones from passing ones. */
record FtpFailures(FtpSettings settings) {
    private static final Pattern NO_COMMON_TLS = Pattern.compile("protocol_version|handshake_failure"
            + "|insufficient_security|No appropriate protocol|not accepted by client preferences|DH ServerKeyExchange");
    private static final Pattern CLIENT_CERTIFICATE =
            Pattern.compile("certificate_required|bad_certificate|unknown_ca");

    String server() {
        return settings.host() + ":" + settings.port();
    }

    /** The cure is for a lasting refusal whose reply points to no other. */
    TransportException refusal(String what, FtpReply reply, String cure) {
        boolean lasting = reply.isLasting(settings.tls());
        String advice = reply.cure(settings.tls()).orElse(lasting ? cure : "");
        return new TransportException(
                lasting ? Kind.REFUSED : Kind.UNAVAILABLE,
                refused(what, reply) + (advice.isEmpty() ? "" : ". " + advice));
    }

    String refused(String what, FtpReply reply) {
        return server() + " refused " + what + " (" + reply.text() + ")";
    }

    TransportException noReply(String what, IOException e) {
        return new TransportException(Kind.NO_REPLY, server() + " did not complete " + what + " (" + inWords(e) + ")");
    }

    /** For a connection that broke down before the login was complete. */
    TransportException noLogin(IOException e, boolean greeted, boolean connected) {
        Optional<String> cure = lastingCause(e);
        if (cure.isPresent()) {
            String what = e instanceof SSLException ? " gave no trusted TLS connection (" : " does not speak FTP (";
            return new TransportException(Kind.REFUSED, server() + what + inWords(e) + "). " + cure.get());
        }
        if (greeted) {
            return noReply("the login", e);
        }
        return new TransportException(
                Kind.UNAVAILABLE,
                server() + " could not be reached (" + inWords(e) + ")"
                        + (connected && settings.tls() && !(e instanceof ConnectException)
                                ? ". If that port is for implicit FTPS, set server-port in repositories.json to the one for explicit FTPS"
                                : ""));
    }

    static boolean wasCausedBy(Class<? extends Throwable> type, Throwable e) {
        return Stream.iterate(e, Objects::nonNull, Throwable::getCause).anyMatch(type::isInstance);
    }

    private Optional<String> lastingCause(IOException e) {
        String words = e.getMessage() + " " + Text.cause(e);
        if (e instanceof MalformedServerReplyException && words.contains("Server Reply: SSH-")) {
            return Optional.of(
                    "It is an SSH server: set \"protocol\": \"sftp\" in repositories.json, or correct server-port");
        }
        if (!(e instanceof SSLException)) {
            return Optional.empty();
        }
        if (wasCausedBy(CertificateException.class, e)) {
            return Optional.of(
                    "Correct server-fqdn in repositories.json, or add the certificate's issuer to the trust store with PASS_DEPOSIT_CA_FILES");
        }
        if (CLIENT_CERTIFICATE.matcher(words).find()) {
            return Optional.of("It wants a client certificate: name one that it trusts in javax.net.ssl.keyStore");
        }
        return NO_COMMON_TLS.matcher(words).find()
                ? Optional.of("It has no TLS version or cipher in common with this JVM, or wants a client certificate."
                        + " Ask the server's owner to allow TLS 1.2 or 1.3 with current ciphers")
                : Optional.empty();
    }

    private String inWords(IOException e) {
        return settings.password().hideIn(Text.cause(e));
    }
}
