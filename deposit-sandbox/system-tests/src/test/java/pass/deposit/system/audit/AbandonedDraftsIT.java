package pass.deposit.system.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.Gateway;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.Waiting;
import pass.deposit.system.passcore.PassCoreSite;

/** A gateway gives up on an upload, and DSpace gets it only when the next attempt has swept and delivered. */
@Tag("full")
class AbandonedDraftsIT {
    private final DSpaceServer dspace = Servers.dspace();

    @AutoClose
    private final PassCoreSite site = new PassCoreSite();

    private final Gateway gateway = site.own(new Gateway(dspace.port()));

    private List<String> states(URI submission) {
        return site.items(submission).stream().map(DSpaceServer.Item::state).toList();
    }

    @Test
    void jobListsThemAndTheCommandRemovesThemButNoDraftThatWaits() {
        site.sendArchiveThrough(gateway.port(), DSpaceServer.DIRECT);
        site.hurry();
        AtomicBoolean isFirst = new AtomicBoolean(true);
        gateway.answer(
                Gateway.matching("^POST /server/swordv2/collection").and(request -> isFirst.getAndSet(false)),
                Gateway.PassOn.LATE,
                504);
        URI delivered;
        URI waiting;
        try (Jvm service = site.listen()) {
            delivered = site.submit(site.archive);
            site.awaitDeposit(delivered, site.archive, "accepted");
            assertThat(gateway.passOnLate()).containsExactly(201);
            gateway.answer(Gateway.matching("^POST /server/swordv2/edit"), Gateway.PassOn.NEVER, 503);
            waiting = site.submit(site.archive);
            site.awaitRecord(waiting, site.archive, "not-sent");
            service.signal("TERM");
            service.awaitExit(Waiting.PATIENCE);
        }
        assertThat(states(delivered)).hasSize(2).containsOnlyOnce("draft");
        Resource stuck = site.store.deposit(waiting, site.archive).orElseThrow();
        assertThat(site.run("resolve", "--uri=" + stuck.id(), "--as=closed").exit())
                .isZero();

        site.env.putAll(Map.of(
                "PASS_DEPOSIT_AUDIT_ENABLED",
                "true",
                "PASS_DEPOSIT_AUDIT_INTERVAL_MS",
                "200",
                "PASS_DEPOSIT_OPERATOR",
                "kit"));
        try (Jvm service = site.listen()) {
            site.awaitRecord(delivered, site.archive, "has left the private draft");
            service.awaitOutput("run: remove-drafts");
        }
        assertThat(site.run("remove-drafts", "--dry-run").out())
                .contains("/swordv2/edit/")
                .endsWith("remove-drafts: 1 would-remove\n");

        gateway.answer(Gateway.matching("^DELETE"), Gateway.PassOn.NEVER, 204);
        assertThat(site.run("remove-drafts"))
                .matches(run -> run.exit() == 1 && run.out().endsWith("remove-drafts: 1 unanswered\n"));
        gateway.restore();
        assertThat(site.run("remove-drafts"))
                .matches(run -> run.exit() == 0 && run.out().endsWith("remove-drafts: 1 removed\n"));
        assertThat(states(delivered)).hasSize(1).doesNotContain("draft");
        assertThat(states(waiting)).containsExactly("draft");
        assertThat(site.store.deposit(delivered, site.archive).orElseThrow().get(Resource.RECORD))
                .contains("drafts-removed", "by kit")
                .doesNotContain("has left the private draft");
    }
}
