package pass.deposit.sandbox;

import java.util.ArrayList;
import java.util.Comparator;
import java.nio.file.Files;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.io.UncheckedIOException;
/** The servers around the service, started together. */
public record Sandbox(Path home, FedoraServer fedora, DSpaceServer dspace, IndexServer index) implements AutoCloseable {
    /** Empties the folder and starts the servers in it. */
    public static Sandbox start(Path home) {
        delete(home);
        Sandbox sandbox = new Sandbox(home.toAbsolutePath(), new FedoraServer(home.resolve("fedora"), FedoraServer.Build.PASS),
                new DSpaceServer(home.resolve("dspace")), new IndexServer(home.resolve("index"), IndexServer.Kind.OPENSEARCH));
        sandbox.fedora.ready();
        sandbox.dspace.ready();
        sandbox.index.ready();
        return sandbox;
    }

    /** A short run is over before the optimising compiler pays off. A benchmark sets {@code sandbox.optimise}. */
    static String compilers() {
        return "-XX:TieredStopAtLevel=" + (Boolean.getBoolean("sandbox.optimise") ? 4 : 1);
    }

    public static void delete(Path folder) {
        if (!Files.exists(folder)) {
            return;
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts the built jar. */
    public static Jvm runService(Path folder, Map<String, String> environment, String... arguments) {
        List<String> command = new ArrayList<>(List.of("-Xmx96m", "-XX:+UseSerialGC", compilers(),
                "-Djava.io.tmpdir=" + folder.toAbsolutePath(), "-jar", Project.serviceJar().toString()));
        command.addAll(List.of(arguments));
        return Jvm.start(folder, environment, command);
    }

    @Override
    public void close() {
        fedora.close();
        dspace.close();
        index.close();
    }
}
