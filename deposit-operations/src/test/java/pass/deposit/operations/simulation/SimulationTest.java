package pass.deposit.operations.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SimulationTest {
    private static final int HISTORIES = 3_000;

    @AutoClose
    private final Simulation simulation = new Simulation();

    @Test
    void noHistoryBreaksAPromiseAndEveryKindOfFaultStrikes() {
        for (long seed = 1; seed <= HISTORIES; seed++) {
            String broken = simulation.violation(seed).orElse(null);
            if (broken != null) {
                fail("Seed %d: %s%n%n%s", seed, broken, simulation.report(seed));
            }
        }
        assertThat(simulation.faults())
                .containsOnlyKeys(Fault.values())
                .allSatisfy((fault, times) -> assertThat(times).as("%s", fault).isGreaterThan(HISTORIES / 50));
    }

    @Test
    void everyExcuseThatTheChecksAcceptIsALimitInTheManual() throws IOException {
        String manual = Files.readString(Path.of("../docs/guarantees.md"));

        assertThat(Limit.values()).allSatisfy(limit -> assertThat(manual).contains("**" + limit.heading));
    }

    /** The other JVM has other identity hashes and another order in {@code Set.of}, and runs the seeds backwards. */
    @Test
    void seedReplaysLineByLineInAnotherJvm() throws IOException, InterruptedException {
        List<Long> seeds = LongStream.rangeClosed(1, 60).boxed().toList();
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UnlockExperimentalVMOptions",
                "-XX:hashCode=3",
                "-cp",
                System.getProperty("java.class.path"),
                Simulation.class.getName(),
                "--seed"));
        int firstSeed = command.size();
        List<String> expected = new ArrayList<>();
        for (long seed : seeds) {
            command.add(firstSeed, String.valueOf(seed));
            expected.addAll(0, simulation.report(seed).lines().toList());
        }
        Process other = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        List<String> replayed =
                new String(other.getInputStream().readAllBytes(), UTF_8).lines().toList();

        assertThat(expected).hasSizeGreaterThan(100 * seeds.size());
        for (int line = 0; line < Math.min(expected.size(), replayed.size()); line++) {
            assertThat(replayed.get(line)).as("line %d", line + 1).isEqualTo(expected.get(line));
        }
        assertThat(replayed.size()).isEqualTo(expected.size());
        assertThat(other.waitFor()).isZero();
    }
}
