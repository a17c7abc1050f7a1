package pass.deposit.system.edges;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import pass.deposit.model.record.RecordJson;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FaultProxy.Effect;
import pass.deposit.sandbox.FaultProxy.Moment;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.PassCoreClient;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.ServiceJar;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.ReleaseJar;
import pass.deposit.system.site.Rig;
import pass.deposit.system.site.Route;
import pass.deposit.system.site.Site;

/** What the jars of earlier releases have written, and what they do beside this one. */
abstract class UpgradeSuite {
    @AutoClose
    private final Rig rig;

    private final Site site;

    UpgradeSuite(Site site) {
        this.site = site;
        rig = Rig.ftpAndSword(site);
        site.setLimit("PASS_DEPOSIT_LEASE_MS", Duration.ofSeconds(2));
    }

    private Jvm listen(ServiceJar jar) {
        site.useJar(jar);
        return site.listen();
    }

    /** The jar reaches pass-core through a proxy, and so knows it by another address. */
    private String uri(Resource deposit) {
        return "--uri="
                + (site instanceof PassCoreSite ? "deposit/" + PassCoreClient.numberOf(deposit.id()) : deposit.id());
    }

    private Resource leave(URI repository, String text) {
        return site.awaitRecord(rig.submit(repository), repository, text);
    }

    /** Has the release write a record in each phase, with each of its outcomes that a server can cause. */
    void assertRecordsOpenWhole(ReleaseJar release, int latestVersion) {
        site.env.put("PASS_DEPOSIT_RETRY_FIRST_MS", "600000");
        Jvm old = listen(release.service());
        List<Resource> left =
                new ArrayList<>(List.of(leave(site.pmc, "\"delivered\""), leave(site.archive, "remoteState")));
        site.ftp.refuse("STOR", 553, "Not allowed");
        left.add(leave(site.pmc, "\"refused\""));
        site.ftp.refuse("STOR", 451, "Try later");
        Resource notSent = leave(site.pmc, "\"not-sent\"");
        left.add(notSent);
        site.ftp.allowAll();
        site.awaitQuiet();
        if (latestVersion > 1) {
            assertThat(site.run("resolve", uri(notSent), "--as=closed", "--note=Sent by hand")
                            .exit())
                    .isZero();
        }
        FaultProxy.Fault kill = rig.first().proxy().on(Moment.AFTER, rig.first().commit(), Effect.CUT, old::close);
        Resource interrupted = leave(site.pmc, "\"committing\"");
        kill.awaitStrike();
        left.add(interrupted);
        List<Resource> stored =
                left.stream().map(deposit -> site.store.read(deposit.id())).toList();

        site.useJar(Servers.service());
        assertThat(stored.stream()
                        .map(deposit -> deposit.record().path("version").asInt())
                        .max(Integer::compare))
                .hasValue(latestVersion);
        for (Resource deposit : stored) {
            assertThat(Web.JSON.readTree(RecordJson.write(RecordJson.read(deposit.get(Resource.RECORD)))))
                    .isEqualTo(deposit.record());
        }
        site.listen();
        rig.awaitDelivered(interrupted.link("submission"), site.pmc);
        site.run("retry", "--force", uri(stored.get(2)), uri(notSent));

        assertThat(rig.brokenInvariants()).isEmpty();
        assertThat(rig.leftovers()).isEmpty();
        for (Resource deposit : stored) {
            assertThat(site.store.read(deposit.id()).record().path("history"))
                    .containsAll(deposit.record().path("history"));
        }
    }

    @Test
    void recordsOfTheLastReleaseOpenWhole() {
        assertRecordsOpenWhole(ReleaseJar.RECORD_VERSION_2, 2);
    }

    /** Each release dies around a commit while the other runs, and then both share a burst. */
    @Test
    void rollingUpgradeLosesNothingAndSendsNothingTwice() throws Exception {
        site.hurry();
        site.env.put("PASS_DEPOSIT_JOBS_DEFAULT_INTERVAL_MS", "2000");
        if (site instanceof FedoraSite fedora) {
            fedora.followWithIndexer();
        }
        ServiceJar last = ReleaseJar.RECORD_VERSION_2.service();

        dieAroundCommits(listen(last));
        Jvm current = listen(Servers.service());
        awaitAll();
        dieAroundCommits(current);
        Jvm old = listen(last);
        old.awaitOutput("from a later release");

        listen(Servers.service());
        IntStream.range(0, 8).forEach(count -> rig.submitToAll());
        awaitAll();

        assertThat(rig.brokenInvariants()).isEmpty();
        assertThat(rig.leftovers()).isEmpty();
    }

    /** One commit has reached its server by then, and the other never does. */
    private void dieAroundCommits(Jvm instance) {
        AtomicBoolean held = new AtomicBoolean();
        Route sword = rig.routes.get(1);
        sword.proxy().on(Moment.BEFORE, sword.commit(), Effect.CUT, () -> {
            held.set(true);
            Waiting.until("the kill", Waiting.PATIENCE, () -> !instance.isAlive());
        });
        FaultProxy.Fault kill = rig.first().proxy().on(Moment.AFTER, rig.first().commit(), Effect.CUT, () -> {
            Waiting.until("the other commit", Waiting.PATIENCE, held::get);
            instance.close();
        });
        rig.submitToAll();
        kill.awaitStrike();
    }

    private void awaitAll() {
        rig.submitted.forEach(
                submission -> rig.routes.forEach(route -> rig.awaitDelivered(submission, route.repository())));
    }
}
