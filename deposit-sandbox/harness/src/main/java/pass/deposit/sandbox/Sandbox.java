package pass.deposit.sandbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** The servers around the service, started together. */
public record Sandbox(Path home, FedoraServer fedora, DSpaceServer dspace, IndexServer index) implements AutoCloseable {
    /** Empties the folder and starts the servers in it. */
    public static Sandbox start(Path home) {
        delete(home);
        Sandbox sandbox = new Sandbox(
                home.toAbsolutePath(),
                new FedoraServer(home.resolve("fedora"), FedoraServer.Build.PASS),
                new DSpaceServer(home.resolve("dspace")),
                new IndexServer(home.resolve("index"), IndexServer.Kind.OPENSEARCH));
        try {
            sandbox.fedora.ready();
            sandbox.dspace.ready();
            sandbox.index.ready();
        } catch (IllegalStateException e) {
            sandbox.close();
            throw e;
        }
        return sandbox;
    }

    /** A short run is over before the optimising compiler pays off. {@code sandbox.optimise} names those that run long. */
    static String compilers(String process) {
        return "-XX:TieredStopAtLevel="
                + (System.getProperty("sandbox.optimise", "").contains(process) ? 4 : 1);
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

    @Override
    public void close() {
        fedora.close();
        dspace.close();
        index.close();
    }
}
