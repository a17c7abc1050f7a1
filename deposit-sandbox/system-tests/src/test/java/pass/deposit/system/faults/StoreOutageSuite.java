package pass.deposit.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.FaultProxy.Effect;
import pass.deposit.sandbox.FaultProxy.Moment;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Sandbox;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.site.Rig;
import pass.deposit.system.site.Site;

/** What a PASS must survive besides, with FTP and SWORD as its repositories. */
public abstract class StoreOutageSuite extends OutageSuite {
    protected FaultProxy ftp;
    private Site site;

    protected abstract Site newSite();

    /** Regular expressions for the requests that write to PASS in a delivery by FTP. */
    protected abstract List<String> writesOfADelivery();

    /** What the log says while PASS and its queues are away. */
    protected abstract List<String> wordsOfAnOutage();

    /** The status that this PASS shows for a Deposit that will be tried again. */
    protected abstract String retryStatus();

    @Override
    protected Rig newRig() {
        site = newSite();
        Rig both = Rig.ftpAndSword(site);
        ftp = both.first().proxy();
        return both;
    }

    private Resource awaitRetryDue(URI submission) {
        return site.awaitDeposit(submission, site.pmc, retryStatus());
    }

    @ParameterizedTest
    @MethodSource("writesOfADelivery")
    void lostReplyFromPassFailsNothing(String request) {
        FaultProxy.Fault fault = rig.store.on(Moment.AFTER, request, Effect.CUT);
        URI submission = rig.submit(site.pmc);
        fault.awaitStrike();
        assertThat(rig.awaitDelivered(submission, site.pmc).events()).containsExactly("delivered");
    }

    /** Before the commit the work is begun again. After it, the worker waits with its receipt. */
    @ParameterizedTest
    @ValueSource(strings = {"^STOR", "^RNTO"})
    void outageOfPassAndItsQueuesIsLoggedAndFailsNothing(String request) {
        int logged = service.output().length();
        FaultProxy.Fault outage = ftp.on(
                Moment.AFTER,
                request,
                Effect.NONE,
                () -> Stream.of(rig.store, rig.queues).forEach(proxy -> proxy.setOutage(Effect.CUT)));
        URI interrupted = rig.submit(site.pmc);
        outage.awaitStrike();
        URI meanwhile = rig.submit(site.pmc);
        Waiting.forValue(
                () -> service.output().substring(logged),
                log -> wordsOfAnOutage().stream().allMatch(log::contains));
        // Calming the whole rig would also cut the FTP connection that the worker holds.
        Stream.of(rig.store, rig.queues).forEach(proxy -> proxy.setOutage(Effect.NONE));
        Stream.of(interrupted, meanwhile)
                .forEach(submission -> assertThat(
                                rig.awaitDelivered(submission, site.pmc).events())
                        .containsExactly("delivered"));
    }

    @Test
    void hangingRepositoryIsPausedWhileOthersAreServed() {
        ftp.setOutage(Effect.STALL);
        List<URI> waiting = Stream.generate(() -> rig.submit(site.pmc)).limit(5).toList();
        waiting.forEach(submission -> awaitRetryDue(submission));
        URI both = rig.submit(site.pmc, site.archive);
        // Either may happen to be the one that tries the repository, but not both.
        URI another = rig.submit(site.pmc);
        rig.awaitDelivered(both, site.archive);
        for (URI submission : List.of(both, another)) {
            assertThat(awaitRetryDue(submission).record().at("/failure/outcome").asString())
                    .isEqualTo("not-sent");
        }
        assertThat(service.output()).contains("the repository is paused");

        rig.calm();
        rig.submitted.forEach(submission -> rig.awaitDelivered(submission, site.pmc));
    }

    @Test
    void spoolThatCannotBeWrittenGivesAClearFailureThatIsRetried() throws IOException {
        Sandbox.delete(spool);
        Files.createFile(spool);
        URI submission = rig.submit(site.pmc);
        assertThat(awaitRetryDue(submission).reason())
                .contains("could not be written to the spool", "PASS_DEPOSIT_SPOOL_DIR");
        Files.delete(spool);
        Files.createDirectory(spool);
        rig.awaitDelivered(submission, site.pmc);
        assertThat(spool).as("the lock by which a later start finds the folder").isDirectoryContaining("glob:**.lock");
    }
}
