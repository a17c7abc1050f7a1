package pass.deposit.transport.sftp;

import java.net.SocketAddress;
import java.security.PublicKey;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.sshd.client.auth.keyboard.UserInteraction;
import org.apache.sshd.client.keyverifier.ServerKeyVerifier;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.kex.KexProposalOption;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.session.SessionListener;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;

/** Checks the host key, and notes what the server says during one login. The library's exceptions lose most of that. */
final class SshHandshake implements SessionListener, ServerKeyVerifier, UserInteraction {
    private static final List<Map.Entry<KexProposalOption, String>> NEGOTIATED = List.of(
            Map.entry(KexProposalOption.ALGORITHMS, "key exchange (KexAlgorithms)"),
            Map.entry(KexProposalOption.SERVERKEYS, "host key algorithm (HostKeyAlgorithms)"),
            Map.entry(KexProposalOption.C2SENC, "cipher (Ciphers)"),
            Map.entry(KexProposalOption.C2SMAC, "MAC (MACs)"),
            Map.entry(KexProposalOption.C2SCOMP, "compression (Compression)"));

    private final HostKeys.Trust trust;
    private volatile Map<KexProposalOption, String> ours = Map.of();
    private volatile Map<KexProposalOption, String> theirs = Map.of();
    private volatile boolean agreed = true;
    private volatile @Nullable PublicKey distrusted;
    private volatile String banner = "";
    private volatile String greeting = "";

    SshHandshake(HostKeys.Trust trust) {
        this.trust = trust;
    }

    Optional<PublicKey> distrustedKey() {
        return Optional.ofNullable(distrusted);
    }

    /** The types of host key that both sides have, in our order of preference. */
    List<String> commonKeyTypes() {
        return common(KexProposalOption.SERVERKEYS).stream()
                .map(KeyUtils::getCanonicalKeyType)
                .toList();
    }

    /** The type that the server was to show. */
    String keyType() {
        return commonKeyTypes().stream().findFirst().orElse("");
    }

    /** What the two sides could not agree on, and what the server offers. */
    Optional<String> disagreement() {
        return NEGOTIATED.stream()
                .filter(option -> !agreed && common(option.getKey()).isEmpty())
                .findFirst()
                .map(option -> "has no " + option.getValue() + " in common with this service. It offers "
                        + Text.brief(theirs.getOrDefault(option.getKey(), "none"), 300));
    }

    /** The last notice that the server showed during the login. */
    String banner() {
        return banner;
    }

    /** Whether the first line from the server was an FTP server's. */
    boolean metFtpServer() {
        return greeting.matches("220[ -].*") && theirs.isEmpty();
    }

    @Override
    public boolean verifyServerKey(ClientSession session, SocketAddress address, PublicKey key) {
        distrusted = trust.accepts(key) ? null : key;
        return distrusted == null;
    }

    @Override
    public void sessionPeerIdentificationLine(Session session, String line, List<String> earlier) {
        if (greeting.isEmpty()) {
            greeting = line.strip();
        } else if (metFtpServer() && line.strip().matches("5\\d\\d[ -].*")) {
            // It has refused our own first line as a command, so waiting for its SSH version is of no use.
            session.close(true);
        }
    }

    @Override
    public void sessionNegotiationEnd(
            Session session,
            Map<KexProposalOption, String> client,
            Map<KexProposalOption, String> server,
            Map<KexProposalOption, String> chosen,
            @Nullable Throwable failure) {
        ours = Map.copyOf(client);
        theirs = Map.copyOf(server);
        agreed = failure == null;
    }

    @Override
    public void welcome(ClientSession session, String text, String language) {
        banner = Text.brief(text, 300);
    }

    /** The library answers a plain password prompt itself. Nobody is here to answer any other. */
    @Override
    public String @Nullable [] interactive(
            ClientSession session, String name, String instruction, String language, String[] prompts, boolean[] echo) {
        return null;
    }

    @Override
    public @Nullable String getUpdatedPassword(ClientSession session, String prompt, String language) {
        banner = Text.brief(prompt, 300);
        return null;
    }

    private List<String> common(KexProposalOption option) {
        List<String> offered = List.of(theirs.getOrDefault(option, "").split(",", -1));
        return List.of(ours.getOrDefault(option, "").split(",", -1)).stream()
                .filter(offered::contains)
                .toList();
    }
}
