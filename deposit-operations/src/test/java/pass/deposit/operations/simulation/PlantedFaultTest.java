package pass.deposit.operations.simulation;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import pass.deposit.operations.action.RetryAction;
import pass.deposit.workflow.platform.Platform;

/** Shows that the simulation can fail. Each case compiles one of the workflow's source files with one line changed. */
@Tag("full")
class PlantedFaultTest {
    private static final int MOST_HISTORIES = 20_000;
    private static final Path SOURCES = Path.of("../deposit-workflow/src/main/java/pass/deposit/workflow");

    /** Only histories with that fault can break these promises, so no others are run. */
    private static final Map<String, Fault> NEEDED = Map.of(
            "committed with another embargo", Fault.EMBARGO_EDITED,
            "held up by another repository", Fault.HANGING_REPOSITORY);

    /** The promise is how the report of it begins. */
    private record Plant(String fault, String file, String right, String wrong, String promise) {
        @Override
        public String toString() {
            return fault;
        }
    }

    static final List<Plant> PLANTS = List.of(
            new Plant(
                    "a task goes on after its Deposit has been taken over",
                    "state/Claim.java",
                    "deposit -> !lost && isOurs(deposit)",
                    "deposit -> true",
                    "sent twice"),
            new Plant(
                    "a package is committed before the record names it",
                    "delivery/Upload.java",
                    "claim().advance(committing);",
                    "",
                    "sent twice"),
            new Plant(
                    "a commit with no reply counts as not sent",
                    "delivery/Committer.java",
                    "if (failed.reach() == Reach.NOT_BEGUN) {",
                    "if (failed.reach() == Reach.NOT_BEGUN || failed.kind() == Kind.NO_REPLY) {",
                    "sent twice"),
            new Plant(
                    "a gateway's refusal of a commit is believed when asking fails too",
                    "delivery/Committer.java",
                    "throw session.failure(failed, unanswered(what, e).and(record -> record.warned(warnings)));",
                    "throw failure(failed, failed.kind().hadNoEffect() ? DeliveryRecord::unstaged : UnaryOperator.identity());",
                    "sent twice"),
            new Plant(
                    "a hold that is placed during an upload is missed",
                    "delivery/EmbargoGuard.java",
                    "knowsHold = false;",
                    "",
                    "committed past a hold"),
            new Plant(
                    "an embargo that changes during an upload is missed",
                    "delivery/EmbargoGuard.java",
                    "inPass = reader.read(order.submission().id());",
                    "",
                    "committed with another embargo"),
            new Plant(
                    "nothing is checked between the record and the commit",
                    "delivery/Committer.java",
                    "if (stoppedBy != null) {",
                    "if (false) {",
                    "committed with another embargo"),
            new Plant(
                    "an embargo is verified against today's metadata",
                    "embargo/EmbargoVerifier.java",
                    "Shipment shipment = record.shipment();",
                    "Shipment shipment = null;",
                    "accepted with an open embargo"),
            new Plant(
                    "a package of which there is no trace is sent again",
                    "delivery/Committer.java",
                    "&& !forced) {",
                    "&& false) {",
                    "sent twice"),
            new Plant(
                    "a late verdict is written to a Deposit that has ended",
                    "state/Verdicts.java",
                    "if (before.isTerminal()) {",
                    "if (false) {",
                    "terminal status changed"),
            new Plant(
                    "a verdict overwrites the NIHMS loader's status",
                    "state/Verdicts.java",
                    "return ours ? copy.with(status) : copy;",
                    "return copy.with(status);",
                    "the loader's status was overwritten"),
            new Plant(
                    "an item is accepted although its embargo was not proved",
                    "embargo/EmbargoProof.java",
                    "result == Result.OPEN || result == Result.UNCLEAR",
                    "result == Result.OPEN",
                    "accepted with an open embargo"),
            new Plant(
                    "an open embargo holds nothing back",
                    "delivery/EmbargoGuard.java",
                    "hold.map(Problem::notSent)",
                    "Optional.<Problem>empty()",
                    "sent past an open embargo"),
            new Plant(
                    "the copy of an open embargo stays as a crash left it",
                    "status/ItemInspector.java",
                    "verdicts.alignCopy(deposit);",
                    "",
                    "copy is IN_PROGRESS"),
            new Plant(
                    "an audit takes a repository's failure for a deleted item",
                    "audit/ItemExaminer.java",
                    "examination.inDoubt(e.getMessage());",
                    "examination.found(Alert.Kind.ITEM_GONE, e.getMessage());",
                    "an audit found what is not so"),
            new Plant(
                    "a retry ignores a later Submission of the paper",
                    "delivery/Resubmissions.java",
                    "BY_TIME.compare(other, submission) > 0",
                    "false",
                    "retried although submitted again"),
            new Plant(
                    "the sweep passes over Submissions whose message was lost",
                    "schedule/RecoveryJob.java",
                    "submissions.runAt(Instant.EPOCH, id);",
                    "",
                    "not one Deposit for each Repository"),
            new Plant(
                    "a Deposit that found no room waits for its Submission's other uploads",
                    "schedule/JmsSubmissionProcessor.java",
                    "dispatch.room()",
                    "new CompletableFuture<Void>()",
                    "held up by another repository"));

    @TempDir
    private Path folder;

    @ParameterizedTest(name = "{0}")
    @FieldSource("PLANTS")
    void simulationCatches(Plant plant) throws Exception {
        compile(plant);
        long seed = firstSeedThatShows(plant);
        try (Simulation real = new Simulation()) {
            assertThat(real.violation(seed))
                    .as("seed %d without the fault", seed)
                    .isEmpty();
        }
    }

    private long firstSeedThatShows(Plant plant) throws Exception {
        try (URLClassLoader loader = new WorkflowLoader(folder);
                AutoCloseable simulation = (AutoCloseable) loader.loadClass(Simulation.class.getName())
                        .getConstructor()
                        .newInstance()) {
            Method violation = simulation.getClass().getMethod("violation", long.class);
            Method allows = simulation.getClass().getMethod("allows", long.class, String.class);
            Fault needed = NEEDED.get(plant.promise);
            for (long seed = 1; seed <= MOST_HISTORIES; seed++) {
                if (needed != null && !(boolean) allows.invoke(simulation, seed, needed.name())) {
                    continue;
                }
                Optional<?> broken = (Optional<?>) violation.invoke(simulation, seed);
                if (broken.isPresent() && broken.get().toString().startsWith(plant.promise)) {
                    System.out.println("Seed " + seed + " shows that " + plant.fault + ": " + broken.get());
                    assertThat(simulation
                                    .getClass()
                                    .getMethod("report", long.class)
                                    .invoke(simulation, seed))
                            .asString()
                            .contains("BROKEN    " + broken.get())
                            .endsWith("./simulate --seed " + seed);
                    return seed;
                }
            }
        }
        return fail("None of %d histories was reported as \"%s\"", MOST_HISTORIES, plant.promise);
    }

    private void compile(Plant plant) throws IOException {
        Path original = SOURCES.resolve(plant.file);
        // The formatter may break the line anywhere.
        Pattern right = Pattern.compile(Stream.of(plant.right.split(" |(?=[.)])|(?<=[(])"))
                .map(Pattern::quote)
                .collect(joining("\\s*")));
        Matcher found = right.matcher(Files.readString(original));
        assertThat(found.results())
                .as("places in %s with: %s", original, plant.right)
                .hasSize(1);
        Path changed = Files.writeString(
                folder.resolve(original.getFileName()), found.replaceFirst(Matcher.quoteReplacement(plant.wrong)));

        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        String classPath = System.getProperty("java.class.path");
        int exit = ToolProvider.getSystemJavaCompiler()
                .run(null, errors, errors, "-proc:none", "-cp", classPath, "-d", folder.toString(), changed.toString());
        assertThat(exit).as("%s", errors).isZero();
    }

    /** Loads the workflow, the actions and the simulation anew, with the changed classes first. */
    private static final class WorkflowLoader extends URLClassLoader {
        WorkflowLoader(Path changed) throws IOException {
            super(
                    new URL[] {
                        changed.toUri().toURL(), home(Platform.class), home(RetryAction.class), home(Simulation.class)
                    },
                    Simulation.class.getClassLoader());
        }

        private static URL home(Class<?> type) {
            return type.getProtectionDomain().getCodeSource().getLocation();
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("pass.deposit.workflow.") && !name.startsWith("pass.deposit.operations.")) {
                return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }
}
