package pass.deposit.transport.sftp;

import java.io.IOException;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.common.config.keys.KeyUtils;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.transport.TransportContext;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/**
 * Connects to one server until it shows a trusted host key. A server shows one key for each connection, and a fingerprint
 * does not say of which type its key is. No password is sent before a key is trusted.
 */
final class SshDialer {
    private final SftpSettings settings;
    private final TransportContext context;

    /** The type that was trusted last, so that only the first connection has to search. */
    private volatile String trustedType = "";

    SshDialer(SftpSettings settings, TransportContext context) {
        this.settings = settings;
        this.context = context;
    }

    SshLogin dial() throws TransportException {
        HostKeys.Trust trust = trust();
        Set<String> triedTypes = new HashSet<>();
        List<PublicKey> distrusted = new ArrayList<>();
        while (true) {
            SshHandshake handshake = new SshHandshake(trust);
            try {
                SshLogin login = SshLogin.open(newClient(triedTypes, trust), settings, context, handshake);
                trustedType = handshake.keyType();
                return login;
            } catch (TransportException e) {
                PublicKey key = handshake.distrustedKey().orElseThrow(() -> e);
                distrusted.add(key);
                boolean newType = triedTypes.add(handshake.keyType());
                if (!newType
                        || trust.fingerprints().isEmpty()
                        || trust.isRevoked(key)
                        || triedTypes.containsAll(handshake.commonKeyTypes())) {
                    throw new TransportException(Kind.REFUSED, settings.server() + " " + trust.explain(distrusted));
                }
            }
        }
    }

    private HostKeys.Trust trust() throws TransportException {
        try {
            return settings.hostKeys().forServer(settings.host(), settings.port());
        } catch (IOException | ConfigurationException e) {
            throw new TransportException(
                    Kind.UNAVAILABLE, "the known-hosts file that repositories.json names could not be read", e);
        }
    }

    private SshClient newClient(Set<String> tried, HostKeys.Trust trust) {
        SshClient client = SshClient.setUpDefaultClient();
        String preferred = trustedType;
        client.setSignatureFactories(client.getSignatureFactories().stream()
                .sorted(Comparator.comparing(signature -> rank(signature.getName(), tried, preferred, trust)))
                .toList());
        return client;
    }

    /** The server picks the first type in our list that it has, so the types that were tried go last. */
    private static int rank(String signature, Set<String> tried, String preferred, HostKeys.Trust trust) {
        String type = KeyUtils.getCanonicalKeyType(signature);
        if (tried.contains(type)) {
            return 3;
        }
        if (trust.knowsType(signature)) {
            return 0;
        }
        return type.equals(preferred) ? 1 : 2;
    }
}
