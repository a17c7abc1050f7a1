package pass.deposit.transport.sftp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.sshd.client.config.hosts.KnownHostEntry;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.OpenSshCertificate;
import org.apache.sshd.common.config.keys.PublicKeyEntryResolver;
import org.jspecify.annotations.Nullable;
import pass.deposit.settings.SavedText;
import pass.deposit.settings.Setting;

/** The host keys that are trusted: those in a known-hosts file, and those with a given fingerprint. */
record HostKeys(@Nullable Path knownHosts, List<String> fingerprints) {
    static HostKeys read(Setting binding) {
        Path file = binding.get("known-hosts")
                .optional(path -> Path.of(path.asText()))
                .orElse(null);
        if (file != null && !Files.isReadable(file)) {
            throw binding.get("known-hosts").unexpected("a file that this user can read");
        }
        Setting given = binding.get("host-key-fingerprint");
        List<Setting> all = given.kind() == Setting.Kind.TEXT && given.isPresent()
                ? List.of(given)
                : given.isPresent() ? given.asList() : List.of();
        return new HostKeys(file, all.stream().map(HostKeys::fingerprint).toList());
    }

    private static String fingerprint(Setting value) {
        Matcher digest = Pattern.compile("(?i:SHA256:)?([A-Za-z0-9+/]{43})=?").matcher(value.asText());
        if (!digest.matches()) {
            throw value.unexpected("a fingerprint as ssh-keygen -l prints it, beginning with SHA256:");
        }
        return "SHA256:" + digest.group(1);
    }

    /** The file is read for each connection, so that a key can be added with no restart. */
    Trust forServer(String host, int port) throws IOException {
        List<PublicKey> known = new ArrayList<>();
        List<PublicKey> revoked = new ArrayList<>();
        String lines =
                knownHosts == null ? "" : SavedText.decode(knownHosts.toString(), Files.readAllBytes(knownHosts));
        for (String line : lines.lines().toList()) {
            try {
                KnownHostEntry entry = KnownHostEntry.parseKnownHostEntry(line);
                if (entry != null && entry.isHostMatch(host, port) && !"cert-authority".equals(entry.getMarker())) {
                    ("revoked".equals(entry.getMarker()) ? revoked : known)
                            .add(entry.getKeyEntry().resolvePublicKey(null, PublicKeyEntryResolver.FAILING));
                }
            } catch (GeneralSecurityException | IllegalArgumentException unusable) {
                // Like OpenSSH, pass over a line that is not understood. It can only make fewer keys trusted.
            }
        }
        return new Trust(known, revoked, fingerprints);
    }

    /** What is trusted of one server. */
    record Trust(List<PublicKey> known, List<PublicKey> revoked, List<String> fingerprints) {
        /** The fingerprint of a whole certificate counts too, since an earlier release asked for that one. */
        boolean accepts(PublicKey offered) {
            return !isRevoked(offered)
                    && (KeyUtils.findMatchingKey(plain(offered), known) != null
                            || fingerprints.contains(KeyUtils.getFingerPrint(plain(offered)))
                            || fingerprints.contains(KeyUtils.getFingerPrint(offered)));
        }

        boolean isRevoked(PublicKey offered) {
            return KeyUtils.findMatchingKey(plain(offered), revoked) != null;
        }

        /** A server has keys of several types, and must be asked for one of a type that we know. */
        boolean knowsType(String signature) {
            return known.stream()
                    .anyMatch(key -> KeyUtils.getKeyType(key).equals(KeyUtils.getCanonicalKeyType(signature)));
        }

        /** Why none of the server's keys was accepted. */
        String explain(List<PublicKey> offered) {
            List<String> keys = offered.stream()
                    .map(Trust::plain)
                    .map(key -> KeyUtils.getKeyType(key) + " host key " + KeyUtils.getFingerPrint(key))
                    .distinct()
                    .toList();
            return "offered the " + keys.get(0)
                    + (known.isEmpty() && fingerprints.isEmpty()
                            ? ", and no key is trusted for it yet"
                            : ", which is not one that is trusted for it")
                    + (keys.size() == 1 ? "" : "; nor is its " + String.join(", or its ", keys.subList(1, keys.size())))
                    + ". If the server's owner confirms that fingerprint, set \"host-key-fingerprint\": \""
                    + KeyUtils.getFingerPrint(plain(offered.get(0)))
                    + "\" in repositories.json, or add the key to a \"known-hosts\" file";
        }

        /** The key inside a certificate is the one that the server has proved to hold, and that ssh-keygen prints. */
        private static PublicKey plain(PublicKey key) {
            return key instanceof OpenSshCertificate certificate ? certificate.getCertPubKey() : key;
        }
    }
}
