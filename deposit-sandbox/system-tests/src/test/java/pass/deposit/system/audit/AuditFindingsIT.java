package pass.deposit.system.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static pass.deposit.system.audit.AuditTrial.CHANGED;
import static pass.deposit.system.audit.AuditTrial.CLOSED;
import static pass.deposit.system.audit.AuditTrial.GONE;
import static pass.deposit.system.audit.AuditTrial.OPEN;
import static pass.deposit.system.audit.AuditTrial.PARTIAL;
import static pass.deposit.system.audit.AuditTrial.SKIPPED;
import static pass.deposit.system.audit.AuditTrial.WHOLE;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceRestConfigs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Servers;
import pass.deposit.system.audit.AuditTrial.Paper;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;

/** Each finding of {@code audit}, and each thing that is none, in DSpace, in a folder and at NIHMS. */
@Tag("full")
class AuditFindingsIT {
    /** More than the jar's heap. */
    private static final int LARGE = 110 << 20;

    private final DSpaceServer dspace = Servers.dspace();

    @Test
    void byRestOnPassCore() throws Throwable {
        try (PassCoreSite site = new PassCoreSite();
                Gateway gateway = new Gateway(dspace.port())) {
            URI rest = site.repository(
                    "rest",
                    DSpaceRestConfigs.member(
                            DSpaceRestConfigs.binding(gateway.port(), DSpaceServer.Collection.DIRECT)));
            AuditTrial trial = new AuditTrial(site);
            addFatesInDSpace(site, trial, rest);
            addFatesElsewhere(site, trial);
            trial.paper("embargoed", rest, WHOLE)
                    .embargoEndsIn(365)
                    .deep(PARTIAL)
                    .inherited(PARTIAL);
            trial.paper("its text opened", rest, OPEN).embargoEndsIn(365).then(curate(site, "derive", "open-text"));
            trial.paper("among many files", rest, WHOLE).then(curate(site, "add-many-files"));
            trial.deliver();
            gateway.forgetRequests();

            trial.audit();
            trial.audit("--deep");
            assertThat(gateway.requests())
                    .isNotEmpty()
                    .allMatch(request -> List.of("GET", "HEAD").contains(request.method())
                            || request.path().endsWith("/authn/login"));

            gateway.answer(request -> true, Gateway.PassOn.NEVER, 503);
            Site.Run down = site.run("audit", "--repository=rest");
            assertThat(down.out().lines().filter(line -> line.startsWith("unanswered")))
                    .as(down.all())
                    .hasSize(1);
            trial.assertReported();
        }
    }

    @Test
    void bySwordOnFedora() throws Throwable {
        try (FedoraSite site = FedoraSite.withDSpace()) {
            AuditTrial trial = new AuditTrial(site);
            URI sword = site.archive;
            addFatesInDSpace(site, trial, sword);
            URI shelf = addFatesElsewhere(site, trial);
            trial.paper("embargoed", sword, PARTIAL).embargoEndsIn(365).inherited(PARTIAL);
            trial.paper("its package opened", sword, OPEN).embargoEndsIn(365).then(curate(site, "open-package"));
            trial.paper("with an empty file", sword, WHOLE).withSupplement(0);
            trial.paper("large", sword, WHOLE).withSupplement(LARGE);
            trial.paper("large, in a folder", shelf, WHOLE).withSupplement(LARGE);
            Paper restored = trial.paper("to be restored", sword, GONE).then(curate(site, "withdraw"));
            Paper excused = trial.paper("to be excused", sword, CHANGED).then(curate(site, "remove-file"));
            Paper worse = trial.paper("to get worse", sword, CHANGED).then(curate(site, "remove-file"));
            trial.deliver();

            long writes = site.writes();
            assertThat(trial.audit("--dry-run")).contains("no digests are on record", "there is nothing to ask");
            assertThat(site.writes()).isEqualTo(writes);
            trial.audit("--deep");

            for (Paper paper : List.of(excused, worse)) {
                Site.Run closing = site.run("resolve", "--as=closed", "--note=Agreed", "--uri=" + paper.deposit());
                assertThat(closing.exit()).as(closing.all()).isZero();
            }
            excused.becomes("closed");
            curate(site, "remove-file").accept(worse.submission());
            curate(site, "reinstate").accept(restored.submission());
            restored.becomes(WHOLE);
            trial.audit();
            trial.assertReported();
        }
    }

    private void addFatesInDSpace(Site site, AuditTrial trial, URI archive) {
        trial.paper("withdrawn", archive, GONE).then(curate(site, "withdraw")).inherited(GONE);
        trial.paper("deleted", archive, GONE).then(curate(site, "delete")).inherited(GONE);
        trial.paper("a file removed", archive, CHANGED)
                .then(curate(site, "remove-file"))
                .inherited(PARTIAL);
        trial.paper("a file swapped", archive, CHANGED).then(curate(site, "swap-file"));
        trial.paper("a file rotten", archive, WHOLE)
                .then(curate(site, "rot-file"))
                .deep(CHANGED);
        trial.paper("opened early", archive, OPEN)
                .embargoEndsIn(730)
                .then(curate(site, "open"))
                .inherited(OPEN);
        trial.paper("never opened", archive, CLOSED).embargoEndsIn(-3).then(curate(site, "close"));
        trial.paper("closed with no embargo", archive, CLOSED)
                .then(curate(site, "close"))
                .inherited(CLOSED);
        trial.paper("opened on its day", archive, WHOLE).embargoEndsIn(-3);
        trial.paper("curated", archive, WHOLE)
                .then(curate(site, "add-file", "derive", "rename-file", "edit-metadata", "add-private-bundle"))
                .inherited(PARTIAL);
        trial.paper("a newer version", archive, WHOLE).then(curate(site, "replace"));
    }

    /** Returns the folder's Repository. */
    private static URI addFatesElsewhere(Site site, AuditTrial trial) {
        DropFolder folder = new DropFolder(site.home.resolve("shelf"));
        URI shelf = site.repository("shelf", Configs.nihms(Configs.filesystem(folder.home())));
        trial.paper("on the shelf", shelf, WHOLE).embargoEndsIn(100).inherited(PARTIAL);
        trial.paper("off the shelf", shelf, GONE)
                .then(submission -> Files.delete(folder.packages(submission).get(0)))
                .inherited(GONE);
        trial.paper("damaged on the shelf", shelf, CHANGED).then(submission -> {
            Path parcel = folder.packages(submission).get(0);
            byte[] bytes = Files.readAllBytes(parcel);
            bytes[bytes.length / 2] ^= 1;
            Files.write(parcel, bytes);
        });
        trial.paper("at NIHMS", site.pmc, SKIPPED);
        return shelf;
    }

    private ThrowingConsumer<URI> curate(Site site, String... actions) {
        return submission -> {
            DSpaceServer.Item item = site.items(submission).get(0);
            List.of(actions).forEach(action -> dspace.curate(action, item));
        };
    }
}
