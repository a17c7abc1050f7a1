package pass.deposit.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A child JVM whose output goes to files. It cannot outlive this JVM, even if this one is killed. */
public final class Jvm implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path err;

    private Jvm(Process process, Path out, Path err) {
        this.process = process;
        this.out = out;
        this.err = err;
    }

    /** Starts {@code java} in the folder, with nothing in its environment but what is given. */
    public static Jvm start(Path folder, Map<String, String> environment, List<String> arguments) {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        try {
            Path out = Files.createTempFile(Files.createDirectories(folder), "out-", ".log");
            Path err = Files.createFile(out.resolveSibling(out.getFileName() + ".err"));
            command.add(1, "-Djdk.net.hosts.file=" + loopbackHosts(folder));
            ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
            builder.environment().clear();
            builder.environment().put("LC_ALL", "C.UTF-8");
            builder.environment().putAll(environment);
            Process process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            tieToThisJvm(process);
            return new Jvm(process, out, err);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The only names that the JVM can resolve, so that no default address leads off this machine. */
    private static synchronized Path loopbackHosts(Path folder) throws IOException {
        Path hosts = folder.toAbsolutePath().resolve("loopback.hosts");
        // Some servers do not start unless the machine's own name resolves.
        Path ownName = Path.of("/proc/sys/kernel/hostname");
        String names = "localhost "
                + (Files.exists(ownName) ? Files.readAllLines(ownName).get(0) : "");
        return Files.exists(hosts) ? hosts : Files.writeString(hosts, "127.0.0.1 " + names + "\n");
    }

    /** Starts one of the released servers. Their bytecode needs no verifying, which would take a good part of the start. */
    static Jvm startServer(Path folder, Map<String, String> environment, List<String> arguments) {
        List<String> all = new ArrayList<>(List.of("-XX:+UseSerialGC", "-Xverify:none"));
        all.addAll(arguments);
        return start(folder, environment, all);
    }

    /** The guard's input is a pipe from this JVM, which the system closes however this JVM ends. */
    private static void tieToThisJvm(Process child) throws IOException {
        Process guard =
                new ProcessBuilder("sh", "-c", "trap '' INT TERM HUP; read line; kill -9 " + child.pid()).start();
        var unused = child.onExit().thenRun(() -> guard.toHandle().destroyForcibly());
    }

    /** Waits for the first words by which a process says that it has started. */
    public Jvm awaitStart(String text) {
        return awaitOutput(text, Waiting.START_UP);
    }

    public Jvm awaitOutput(String text) {
        return awaitOutput(text, Waiting.PATIENCE);
    }

    private Jvm awaitOutput(String text, Duration limit) {
        Waiting.until("\"" + text + "\" in " + out, limit, () -> {
            boolean alive = process.isAlive();
            if (output().contains(text)) {
                return true;
            }
            if (!alive) {
                throw new IllegalStateException("The process ended before it printed \"" + text + "\". It wrote " + out
                        + ", which ends:\n" + output().substring(Math.max(0, output().length() - 3000)));
            }
            return false;
        });
        return this;
    }

    public int awaitExit(Duration limit) {
        Waiting.until("the end of the process that writes " + out, limit, () -> !process.isAlive());
        return process.exitValue();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public long pid() {
        return process.pid();
    }

    public String standardOutput() {
        return read(out);
    }

    /** Standard output, then standard error. */
    public String output() {
        return read(out) + read(err);
    }

    /** Sends a signal by its name, such as TERM, STOP or CONT. */
    public void signal(String name) {
        try {
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Ends the process as {@code kill -9} does. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
