package pass.deposit.sandbox;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Installs pinned Python packages into an environment of their own, in the user's cache, which all checkouts share. */
final class PythonPackages {
    // uv is several times as fast as pip, but must be told of pip's mirror. The pins are whole, so nothing needs
    // resolving.
    private static final String INSTALL = """
            set -e
            python=$(command -v python3.11 || command -v python3) || { echo "Python 3.11 is needed."; exit 1; }
            "$python" -m venv --clear "$1"
            "$1/bin/pip" install --quiet uv==0.13.15
            mirror=${PIP_INDEX_URL:-$("$1/bin/pip" config get global.index-url 2>/dev/null || true)}
            if [ -n "$mirror" ]; then export UV_DEFAULT_INDEX="$mirror"; fi
            "$1/bin/uv" pip install --quiet --system-certs --no-cache --no-deps --python "$1/bin/python" --requirement "$2"
            cp "$2" "$1/installed.txt"
            """;

    private PythonPackages() {}

    /** The environment's folder. Other JVMs may ask at the same time. */
    static synchronized Path installed(String name, Path requirements) throws IOException {
        Path cache = Files.createDirectories(userCache().resolve("deposit-sandbox"));
        // Two checkouts may have different pins.
        Path environment = cache.resolve(name + "-" + UUID.nameUUIDFromBytes(Files.readAllBytes(requirements)));
        // It is written last, so an interrupted run leaves nothing that a later one would trust.
        Path installed = environment.resolve("installed.txt");
        try (FileChannel lock =
                FileChannel.open(cache.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            var unused = lock.lock();
            if (!Files.exists(installed)) {
                Commands.run(
                        cache,
                        "timeout",
                        "1800",
                        "sh",
                        "-c",
                        INSTALL,
                        "sh",
                        environment.toString(),
                        requirements.toString());
            }
        }
        return environment;
    }

    private static Path userCache() {
        String named = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
        return named.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(named);
    }
}
