package pass.deposit.operations.simulation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import pass.deposit.workflow.spool.Spool;

/** Runs histories, one for each seed. {@code ./simulate} calls it. */
public final class Simulation implements AutoCloseable {
    private final Baton baton = new Baton();
    private final Spool spool = Spool.open(spoolParent());
    private final Map<Fault, Long> faults = new EnumMap<>(Fault.class);

    private final Map<Limit, Long> limits = new EnumMap<>(Limit.class);

    /** Takes {@code --seed} and the seeds to print, or a count of histories and the first seed. */
    public static void main(String[] args) {
        boolean holds;
        try (Simulation simulation = new Simulation()) {
            holds = args[0].equals("--seed")
                    ? Stream.of(args).skip(1).map(Long::valueOf).allMatch(simulation::printOne)
                    : simulation.printMany(Long.parseLong(args[1]), Long.parseLong(args[0]));
        }
        System.exit(holds ? 0 : 1);
    }

    /** On a disk, deleting the packages takes as long as all the rest. */
    private static Path spoolParent() {
        Path inMemory = Path.of("/dev/shm");
        return Files.isWritable(inMemory) ? inMemory : Path.of(System.getProperty("java.io.tmpdir"));
    }

    /** The promise that the seed's history breaks, if it breaks one. */
    public Optional<String> violation(long seed) {
        History history = run(seed, false);
        history.faults().forEach((fault, count) -> faults.merge(fault, (long) count, Long::sum));
        history.limits().forEach(limit -> limits.merge(limit, 1L, Long::sum));
        return history.violation();
    }

    /** Whether the seed allows the fault of this name, which is known without running its history. */
    public boolean allows(long seed, String fault) {
        return new World(seed, baton, spool, new History(false)).mayMeet(Fault.valueOf(fault));
    }

    /** How often each fault has struck in the calls of {@link #violation}. */
    Map<Fault, Long> faults() {
        return faults;
    }

    /** The seed's history line by line, and how to see it again. */
    public String report(long seed) {
        return run(seed, true).text() + "\n\nTo replay this history, run: ./simulate --seed " + seed;
    }

    private History run(long seed, boolean keepsLines) {
        History history = new History(keepsLines);
        new World(seed, baton, spool, history).run();
        return history;
    }

    private boolean printOne(long seed) {
        System.out.println(report(seed));
        return violation(seed).isEmpty();
    }

    private boolean printMany(long first, long count) {
        long began = System.nanoTime();
        Map<Long, String> broken = new LinkedHashMap<>();
        for (long done = 1; done <= count; done++) {
            long seed = first + done - 1;
            violation(seed).ifPresent(what -> {
                broken.put(seed, what);
                System.out.println("Seed " + seed + ": " + what);
            });
            if (done % 10_000 == 0 || done == count) {
                System.out.printf(
                        "%d histories in %d s, %d with a broken promise%n",
                        done, (System.nanoTime() - began) / 1_000_000_000, broken.size());
            }
        }
        faults.forEach((fault, times) -> System.out.printf("%10d %s%n", times, fault));
        limits.forEach(
                (limit, times) -> System.out.printf("%10d histories met the limit \"%s\"%n", times, limit.heading));
        broken.keySet().stream().findFirst().ifPresent(seed -> System.out.println("\n" + report(seed)));
        return broken.isEmpty();
    }

    @Override
    public void close() {
        baton.close();
        spool.close();
    }
}
