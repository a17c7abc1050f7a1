package pass.deposit.sandbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The slow servers that all tests in this JVM share. Each starts when it is first asked for, and ends with this JVM. */
public final class Servers {
    private static final Map<String, CompletableFuture<?>> STARTED = new ConcurrentHashMap<>();

    private Servers() {}

    public static FedoraServer fedora() {
        return shared("fedora", FedoraServer.class, home -> new FedoraServer(home, FedoraServer.Build.PASS).ready());
    }

    public static DSpaceServer dspace() {
        return shared("dspace", DSpaceServer.class, home -> new DSpaceServer(home).ready());
    }

    public static IndexServer index() {
        return shared("index", IndexServer.class, home -> new IndexServer(home, IndexServer.Kind.OPENSEARCH).ready());
    }

    public static ServiceJar service() {
        return shared("service", ServiceJar.class, ServiceJar::extracted);
    }

    /**
     * Starts a server in an empty folder, unless one of that name was started before. One that failed is not started
     * again: that would take long, and delete the logs that say why.
     */
    public static <T> T shared(String name, Class<T> type, Function<Path, T> start) {
        try {
            return type.cast(STARTED.computeIfAbsent(
                            name,
                            absent -> CompletableFuture.supplyAsync(
                                    () -> start.apply(emptyFolder(name)), work -> new Thread(work, name).start()))
                    .join());
        } catch (CompletionException e) {
            throw new IllegalStateException("The sandbox's " + name + " did not start", e.getCause());
        }
    }

    /** A folder of this JVM's own, rid of what an earlier run left in it. */
    public static Path emptyFolder(String name) {
        Path folder = Project.scratch().resolve(name);
        Sandbox.delete(folder);
        try {
            return Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
