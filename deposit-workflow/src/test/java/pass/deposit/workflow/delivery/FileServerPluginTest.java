package pass.deposit.workflow.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import pass.deposit.assembler.Fixtures;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.model.Deposit;
import pass.deposit.model.record.Outcome;
import pass.deposit.store.Stored;
import pass.deposit.store.Version;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.files.FileDrop;
import pass.deposit.transport.files.FileServer;
import pass.deposit.transport.files.TargetFolder;
import pass.deposit.workflow.destination.CircuitBreakers;
import pass.deposit.workflow.platform.SystemPlatform;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.Claims;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.DepositServicesRuntimeException;
import pass.deposit.workflow.state.Trigger;

/** A plug-in that implements only what {@link FileServer} demands, with every one of its calls failing in every way. */
class FileServerPluginTest {
    private static final Duration LEASE = Duration.ofHours(1);
    private static final Clock CLOCK = Clock.fixed(Fixtures.NOW, ZoneOffset.UTC);
    private static final Stored<Deposit> BLANK =
            new Stored<>(Deposit.blank(MemoryStore.BASE.resolve("deposits/d"), null, null), Version.Planned.PLANNED);
    private static final Parcel PARCEL =
            new Parcel(new SpooledPackage(Path.of("p"), "p", 10, null, null, List.of()), () -> true);

    /** What the server says when it is asked for a file's size. */
    enum Sight {
        ALL,
        ONLY_WHAT_IS_ABSENT,
        NOTHING
    }

    private record Fault(int call, Kind kind, boolean afterEffect) {}

    /** The repository takes each package in as soon as the session that brought it has ended. */
    private static final class Server implements FileServer {
        final Map<String, Long> files = new HashMap<>();
        final Sight sight;
        final Fault fault;
        int calls;
        int arrivals;

        Server(Sight sight, Fault fault) {
            this.sight = sight;
            this.fault = fault;
        }

        private void call(Runnable effect) throws TransportException {
            boolean fails = ++calls == fault.call();
            if (!fails || fault.afterEffect()) {
                effect.run();
            }
            if (fails) {
                throw new TransportException(fault.kind(), "fault");
            }
        }

        private void store(String path, long size) {
            files.put(path, size);
            arrivals += path.endsWith(".part") ? 0 : 1;
        }

        private void require(String path) throws TransportException {
            if (!files.containsKey(path)) {
                throw new TransportException(Kind.REFUSED, "no such file");
            }
        }

        @Override
        public String name() {
            return "the server";
        }

        @Override
        public boolean hasFolder(String folder) {
            return true;
        }

        @Override
        public void makeFolders(String folder) throws TransportException {
            call(() -> {});
        }

        @Override
        public void upload(String path, Parcel parcel) throws TransportException {
            call(() -> store(path, parcel.size()));
        }

        @Override
        public OptionalLong size(String path) throws TransportException {
            call(() -> {});
            if (sight == Sight.NOTHING || (sight == Sight.ONLY_WHAT_IS_ABSENT && files.containsKey(path))) {
                throw new TransportException(Kind.REFUSED, "denied");
            }
            return files.containsKey(path) ? OptionalLong.of(files.get(path)) : OptionalLong.empty();
        }

        @Override
        public void rename(String from, String to) throws TransportException {
            require(from);
            call(() -> store(to, files.remove(from)));
        }

        @Override
        public void delete(String path) throws TransportException {
            require(path);
            call(() -> files.remove(path));
        }

        @Override
        public void close() {
            files.remove(PARCEL.name());
        }
    }

    static Stream<Arguments> setUps() {
        return Stream.of(Sight.values())
                .flatMap(sight -> Stream.of(Arguments.of(sight, true), Arguments.of(sight, false)));
    }

    @ParameterizedTest(name = "shows {0}, two-step: {1}")
    @MethodSource("setUps")
    void noFaultSendsAPackageTwiceOrLosesOneUnnoticed(Sight sight, boolean twoStep) {
        for (int call = 1; call <= 8; call++) {
            for (Kind kind : Kind.values()) {
                for (boolean afterEffect : List.of(false, true)) {
                    Server server = new Server(sight, new Fault(call, kind, afterEffect));
                    List<Outcome> failures = retryUntilSettled(server, twoStep);
                    assertThat(server.arrivals)
                            .as("arrivals after %s and %s", server.fault, failures)
                            .isBetween(failures.contains(Outcome.UNKNOWN) ? 0 : 1, 1);
                }
            }
        }
    }

    @Test
    void serverThatShowsNothingGetsItsPackageInOneStep() {
        Server server = new Server(Sight.NOTHING, new Fault(0, Kind.NO_REPLY, false));
        assertThat(retryUntilSettled(server, false)).isEmpty();
        assertThat(server.arrivals).isOne();
    }

    @Test
    void renameThatWasLostOnItsWayToAServerThatShowsNothingIsSentAgain() {
        // Before the rename come the folder, two looks at names, the upload and a look at that.
        Server server = new Server(Sight.NOTHING, new Fault(6, Kind.NO_REPLY, false));
        assertThat(retryUntilSettled(server, true)).containsExactly(Outcome.NOT_SENT);
        assertThat(server.arrivals).isOne();
        assertThat(server.files).isEmpty();
    }

    /** Retries as an operator would, until the package is delivered or its fate is reported as unknown. */
    private static List<Outcome> retryUntilSettled(Server server, boolean twoStep) {
        MemoryStore store = new MemoryStore();
        CriticalPath critical = new CriticalPath(store, new SystemPlatform(CLOCK));
        CircuitBreakers breakers = new CircuitBreakers(LEASE, LEASE, LEASE, CLOCK);
        List<Outcome> failures = new ArrayList<>();
        while (!failures.contains(Outcome.UNKNOWN)) {
            assertThat(failures).as("failures after %s", server.fault).hasSizeLessThan(4);
            Claim claim = new Claims(
                            store,
                            critical,
                            new SystemPlatform(Clock.offset(CLOCK, LEASE.multipliedBy(2L * failures.size()))),
                            LEASE,
                            1)
                    .take(store.find(BLANK.id(), Deposit.class).orElse(BLANK), Trigger.TIMER, "p")
                    .orElseThrow();
            Sending handover = new Sending(() -> new FileDrop(server, new TargetFolder(""), twoStep), claim, breakers);
            try {
                if (handover.resume(Trigger.OPERATOR).isEmpty()) {
                    handover.send(PARCEL);
                }
                break;
            } catch (DepositServicesRuntimeException e) {
                claim.advance(e.problem().step());
                failures.add(e.problem().outcome());
            }
        }
        return failures;
    }
}
