package pass.deposit.transport.ftp;

import java.util.List;
import java.util.Optional;
import pass.deposit.network.Proxies;
import pass.deposit.network.Tunnel;
import pass.deposit.settings.Secret;
import pass.deposit.settings.Setting;
import pass.deposit.transport.Binding;
import pass.deposit.transport.files.TargetFolder;

/** An {@code ftp} binding. */
record FtpSettings(
        String host,
        int port,
        String username,
        Secret password,
        TargetFolder folder,
        boolean passive,
        boolean tls,
        boolean twoStep) {
    static FtpSettings read(Setting transportConfig) {
        Setting binding = Binding.of(
                transportConfig,
                "username",
                "password",
                "default-directory",
                "use-pasv",
                "use-tls",
                "data-type",
                "transfer-mode");
        requireFirst(
                binding.get("data-type"),
                List.of("binary", "ascii"),
                "it rewrites line ends, which corrupts an archive");
        requireFirst(
                binding.get("transfer-mode"),
                List.of("stream", "block", "compressed"),
                "the FTP client cannot frame data that way, so the package would arrive corrupt");
        return new FtpSettings(
                binding.get("server-fqdn").asHost(),
                binding.get("server-port").optional(Setting::asPort).orElse(21),
                binding.get("username").asText(),
                binding.get("password").asSecret(),
                TargetFolder.read(binding.get("default-directory")),
                binding.get("use-pasv").asBoolean(true),
                binding.get("use-tls").asBoolean(false),
                Binding.isTwoStep(binding));
    }

    Optional<Tunnel> tunnel() {
        if (passive) {
            return Proxies.tunnelTo("FTP", host, port);
        }
        Proxies.cannotBeUsedFor(
                "active FTP " + host + ":" + port,
                "active FTP cannot use a proxy. Set \"use-pasv\": true in repositories.json");
        return Optional.empty();
    }

    private static void requireFirst(Setting setting, List<String> words, String reason) {
        if (setting.isPresent() && !setting.oneOf(words).equals(words.get(0))) {
            throw setting.mistake("\"" + setting.oneOf(words) + "\" is refused, because " + reason + ". Use \""
                    + words.get(0) + "\"");
        }
    }
}
