package pass.deposit.sandbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The servers around the service, started together. */
public record Sandbox(Path home, FedoraServer fedora, DSpaceServer dspace, IndexServer index) implements AutoCloseable {
    private static volatile List<String> sharedClasses = List.of();

    /** Empties the folder and starts the servers in it. */
    public static Sandbox start(Path home) {
        delete(home);
        Sandbox sandbox = new Sandbox(
                home.toAbsolutePath(),
                new FedoraServer(home.resolve("fedora"), FedoraServer.Build.PASS),
                new DSpaceServer(home.resolve("dspace")),
                new IndexServer(home.resolve("index"), IndexServer.Kind.OPENSEARCH));
        sandbox.fedora.ready();
        sandbox.dspace.ready();
        sandbox.index.ready();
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

    /** Has the JVM record the jar's classes, so that each later start in this run takes a third less time. */
    public void speedUpStarts() {
        sharedClasses = List.of("-XX:ArchiveClassesAtExit=" + home.resolve("classes.jsa"));
        try (Jvm training = runService(home.resolve("training"), Map.of(), "warm-up")) {
            training.awaitExit(Duration.ofMinutes(2));
        }
        sharedClasses = List.of(
                "-XX:SharedArchiveFile=" + home.resolve("classes.jsa"), "-Xlog:cds=off", "-Xlog:cds+dynamic=off");
    }

    /** Starts the built jar. */
    public static Jvm runService(Path folder, Map<String, String> environment, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                "-Xmx96m",
                "-XX:+UseSerialGC",
                compilers("service"),
                "-Djava.io.tmpdir=" + folder.toAbsolutePath(),
                "-jar",
                Project.serviceJar().toString()));
        command.addAll(0, sharedClasses);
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
