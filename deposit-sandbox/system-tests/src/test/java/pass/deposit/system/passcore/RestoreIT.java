package pass.deposit.system.passcore;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.PassCoreServer;
import pass.deposit.sandbox.Resource;

/** PASS is put back to a real dump of its PostgreSQL, and so forgets deliveries. */
@Tag("full")
@Tag("debian")
class RestoreIT {
    @AutoClose
    private final PassCoreSite site = new PassCoreSite();

    private List<String> rows() {
        return Stream.of("submission", "deposit", "repositoryCopy")
                .flatMap(type -> site.client.search(type, "id>0").stream())
                .map(Resource::toString)
                .toList();
    }

    @Test
    void nothingThatWasDeliveredAfterTheBackupIsSentAgain() {
        site.env.put("PASS_DEPOSIT_RETRY_FIRST_MS", "600000");
        Jvm service = site.listen();
        URI delivered = site.submit(site.pmc);
        site.awaitDeposit(delivered, site.pmc, "submitted");
        site.ftp.refuse("STOR", 451, "Try later");
        URI retrying = site.submit(site.pmc);
        site.awaitDeposit(retrying, site.pmc, "retry");
        site.ftp.refuse("STOR", 553, "Not allowed");
        URI refused = site.submit(site.pmc);
        site.awaitDeposit(refused, site.pmc, "failed");
        site.ftp.allowAll();
        service.close();
        URI waiting = site.submit(site.pmc);
        URI neverSent = site.submit(site.pmc);
        URI draft = site.paper().draft(site.pmc);
        Path backup = site.home.resolve("pass.dump");
        PassCoreServer.sharedServer().dump(backup);

        site.run("retry");
        site.run("retry", PassCoreSite.uri(waiting));
        assertThat(site.ftp.folder().arrivals()).isEqualTo(4);
        PassCoreServer.sharedServer().restore(backup);
        site.pass.core.useSqs(site.pass.queues.prefix(), PassCorePass.VISIBILITY);
        assertThat(site.client.deposits(waiting)).as("PASS has forgotten it").isEmpty();

        List<String> restored = rows();
        assertThat(site.run("after-restore", "--dry-run").out()).contains("after-restore: 4 would-mark");
        assertThat(rows()).isEqualTo(restored);
        assertThat(site.run("after-restore"))
                .matches(run -> run.exit() == 0 && run.out().contains("after-restore: 4 unknown"));
        List<String> marked = rows();
        assertThat(site.run("after-restore").out()).contains("after-restore: nothing to do");
        assertThat(rows()).isEqualTo(marked);

        site.hurry();
        site.listen();
        Stream.of(retrying, refused, waiting, neverSent).forEach(site.store::announce);
        site.awaitDeposit(site.submit(site.pmc), site.pmc, "submitted");
        assertThat(site.run("retry").out()).contains("retry: 4 unknown");
        site.awaitQuiet();
        assertThat(site.ftp.folder().arrivals()).isEqualTo(5);
        assertThat(site.client.deposits(draft)).isEmpty();

        Resource arrived = site.awaitDeposit(waiting, site.pmc, "failed");
        assertThat(arrived.record().toString())
                .contains("restored from a backup", "by " + System.getProperty("user.name"));
        site.run("resolve", PassCoreSite.uri(arrived.id()), "--as=delivered");
        site.run(
                "retry",
                "--force",
                PassCoreSite.uri(
                        site.awaitDeposit(neverSent, site.pmc, "failed").id()));
        for (URI submission : List.of(waiting, neverSent)) {
            site.awaitDeposit(submission, site.pmc, "submitted");
        }
        assertThat(List.of(delivered, retrying, refused, waiting, neverSent))
                .allMatch(id -> site.ftp.folder().arrivals(id) == 1);
    }
}
