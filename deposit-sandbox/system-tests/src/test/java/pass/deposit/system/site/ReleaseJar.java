package pass.deposit.system.site;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import pass.deposit.sandbox.Commands;
import pass.deposit.sandbox.Project;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.ServiceJar;

/** The jars of earlier releases. Each is built once from this repository's history, and kept in {@code target}. */
public enum ReleaseJar {
    RECORD_VERSION_1("cde6288"),
    RECORD_VERSION_2("3f0c8d4");

    private final String commit;

    ReleaseJar(String commit) {
        this.commit = commit;
    }

    public Path path() {
        return Servers.shared("release-" + commit, Path.class, this::build);
    }

    public ServiceJar service() {
        return ServiceJar.small(path());
    }

    /** The lock keeps the other fork of the tests from building it too. */
    private Path build(Path folder) {
        Path kept = Project.scratch().resolveSibling("release-" + commit + ".jar");
        try (FileChannel lock =
                FileChannel.open(Path.of(kept + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            if (!Files.exists(kept)) {
                Commands.run(Project.root(), "git", "archive", "--output=" + folder.resolve("source.tar"), commit);
                Commands.run(folder, "tar", "-xf", "source.tar");
                Commands.run(
                        folder,
                        "mvn",
                        "-B",
                        "-q",
                        "-Dquick",
                        "-DskipTests",
                        "-pl",
                        "deposit-messaging",
                        "-am",
                        "package");
                Files.move(folder.resolve("deposit-messaging/target/deposit-services.jar"), kept);
            }
            return kept;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
