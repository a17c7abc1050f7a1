package pass.deposit.transport.sftp;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.sshd.common.NamedResource;
import org.apache.sshd.common.config.keys.FilePasswordProvider;
import org.apache.sshd.common.util.security.SecurityUtils;
import org.jspecify.annotations.Nullable;
import pass.deposit.settings.Secret;
import pass.deposit.settings.Setting;
import pass.deposit.transport.Binding;
import pass.deposit.transport.files.TargetFolder;

/** An {@code sftp} binding. It has a password, a key, or both. */
record SftpSettings(
        String host,
        int port,
        String username,
        @Nullable Secret password,
        List<KeyPair> keys,
        HostKeys hostKeys,
        TargetFolder folder,
        boolean twoStep) {
    static SftpSettings read(Setting transportConfig) {
        Setting binding = Binding.of(
                transportConfig,
                "username",
                "password",
                "private-key",
                "private-key-passphrase",
                "known-hosts",
                "host-key-fingerprint",
                "default-directory");
        Setting key = binding.get("private-key");
        if (!key.isPresent() && !binding.get("password").isPresent()) {
            throw binding.mistake("expected a password or a private-key");
        }
        // Configurations have always written the folder with a leading slash, and meant it from the login's own folder.
        Setting directory = binding.get("default-directory").required();
        String folder = directory.asText().startsWith("//")
                ? TargetFolder.read(directory).pattern()
                : TargetFolder.read(directory).pattern().replaceFirst("^/", "");
        return new SftpSettings(
                binding.get("server-fqdn").asHost(),
                binding.get("server-port").optional(Setting::asPort).orElse(22),
                binding.get("username").asText(),
                binding.get("password").optional(Setting::asSecret).orElse(null),
                key.isPresent() ? keys(key, binding.get("private-key-passphrase")) : List.of(),
                HostKeys.read(binding),
                new TargetFolder(folder),
                Binding.isTwoStep(binding));
    }

    private static List<KeyPair> keys(Setting file, Setting passphrase) {
        if (file.asText().contains("PRIVATE KEY")) {
            throw file.mistake("expected the path of a key file, not the key itself");
        }
        List<KeyPair> keys = new ArrayList<>();
        try (InputStream pem = Files.newInputStream(Path.of(file.asText()))) {
            FilePasswordProvider secret = passphrase
                    .optional(given -> FilePasswordProvider.of(given.asSecret().reveal()))
                    .orElse(FilePasswordProvider.EMPTY);
            Optional.ofNullable(
                            SecurityUtils.loadKeyPairIdentities(null, NamedResource.ofName(file.asText()), pem, secret))
                    .ifPresent(found -> found.forEach(keys::add));
        } catch (NoSuchFileException | AccessDeniedException e) {
            throw file.unexpected("a file that this user can read");
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw file.unexpected("a private key that private-key-passphrase, if it needs one, unlocks");
        }
        if (keys.isEmpty()) {
            throw file.unexpected("a private key in OpenSSH or PEM form");
        }
        return keys;
    }

    /** The server, as messages name it. */
    String server() {
        return host + ":" + port;
    }

    /** A key pair can print its private half. */
    @Override
    public String toString() {
        return username + "@" + host + ":" + port;
    }
}
