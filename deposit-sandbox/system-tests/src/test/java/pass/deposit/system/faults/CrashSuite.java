package pass.deposit.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FaultProxy.Effect;
import pass.deposit.sandbox.FaultProxy.Moment;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.site.Rig;
import pass.deposit.system.site.Route;
import pass.deposit.system.site.Route.Step;
import pass.deposit.system.site.Site;

/** A process dies or freezes in mid-delivery to each of the rig's repositories. Redelivery alone must make up for it. */
public abstract class CrashSuite {
    @AutoClose
    protected final Rig rig;

    protected CrashSuite(Rig rig) {
        this.rig = rig;
        rig.site.setLimit("PASS_DEPOSIT_LEASE_MS", Duration.ofSeconds(2));
    }

    protected record Kill(FaultProxy proxy, Step step, URI repository) {}

    @Test
    void killAtEveryStepLosesNothingAndSendsNothingTwice() throws IOException {
        assertSurvives(rig.routes.stream()
                .flatMap(route -> Stream.concat(
                                Stream.of(
                                        new Step(Moment.DURING, route.upload()),
                                        new Step(Moment.AFTER, route.upload()),
                                        new Step(Moment.BEFORE, route.commit()),
                                        new Step(Moment.AFTER, route.commit())),
                                route.otherSteps().stream())
                        .map(step -> new Kill(route.proxy(), step, route.repository())))
                .toList());
    }

    /** Each kill strikes the delivery of a Submission of its own, which the next process must finish. */
    protected void assertSurvives(List<Kill> kills) throws IOException {
        Jvm service = rig.site.listen();
        for (Kill kill : kills) {
            FaultProxy.Fault fault =
                    kill.proxy().on(kill.step().moment(), kill.step().request(), Effect.CUT, service::close);
            URI submission = rig.submit(kill.repository());
            fault.awaitStrike();
            service = rig.site.listen();
            if (rig.awaitDelivered(submission, kill.repository())
                    .get("depositStatus")
                    .equals("accepted")) {
                rig.site.awaitField(submission, "aggregatedDepositStatus", "accepted");
            }
        }
        assertThat(rig.brokenInvariants()).isEmpty();
        assertThat(rig.leftovers()).isEmpty();
        assertThat(spooled()).isEmpty();
    }

    /** Where deliveries are when the process freezes. */
    protected List<Step> freezes(Route route) {
        return List.of(
                new Step(Moment.BEFORE, route.upload()),
                new Step(Moment.DURING, route.upload()),
                new Step(Moment.AFTER, route.upload()),
                new Step(Moment.BEFORE, route.commit()));
    }

    @Test
    void instanceThatWakesAfterItsLeaseCausesNoSecondDelivery() {
        Site site = rig.site;
        site.hurry();
        String threads = ""
                + rig.routes.stream().mapToInt(route -> freezes(route).size()).sum();
        site.env.putAll(
                Map.of("SPRING_JMS_LISTENER_CONCURRENCY", threads, "PASS_DEPOSIT_WORKERS_CONCURRENCY", threads));
        Jvm frozen = site.listen();
        AtomicBoolean woken = new AtomicBoolean();
        Map<URI, URI> held = new HashMap<>();
        for (Route route : rig.routes) {
            for (Step step : freezes(route)) {
                AtomicBoolean reached = new AtomicBoolean();
                route.proxy().on(step.moment(), step.request(), Effect.NONE, () -> {
                    reached.set(true);
                    Waiting.until("the instance to wake", Waiting.PATIENCE, woken::get);
                });
                held.put(rig.submit(route.repository()), route.repository());
                Waiting.until(step.toString(), Waiting.PATIENCE, reached::get);
            }
        }
        frozen.signal("STOP");

        site.listen();
        held.keySet().forEach(site.store::announce);
        held.forEach((submission, repository) -> Waiting.forValue(
                () -> site.store.deposit(submission, repository).orElseThrow().fields(),
                fields -> fields.containsKey("repositoryCopy")));
        frozen.signal("CONT");
        woken.set(true);

        held.forEach(rig::awaitDelivered);
        // PASS does not show when the woken instance has done all that it will. It removes each package last.
        Waiting.forValue(this::spooled, List::isEmpty);
        assertThat(rig.brokenInvariants()).isEmpty();
        assertThat(rig.leftovers()).isEmpty();
    }

    protected List<Path> spooled() {
        return Stream.of(rig.site.home.toFile().listFiles(file -> file.getName().startsWith("deposit-spool-")))
                .flatMap(spool -> Stream.ofNullable(spool.listFiles()).flatMap(Stream::of))
                .map(File::toPath)
                .toList();
    }
}
