package pass.deposit.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.jms.JMSException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import pass.deposit.sandbox.Resource;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Neighbours;
import pass.deposit.system.site.Rig;

/** Random faults on Fedora, FTP and SWORD, while PASS's other programs write. */
@Tag("full")
class ChaosIT extends ChaosSuite {
    private final FedoraSite site = (FedoraSite) rig.site;
    private final Neighbours neighbours = new Neighbours(site.pass);
    private final Map<URI, URI> repeats = new HashMap<>();

    ChaosIT() throws JMSException {
        super(Rig.ftpAndSwordBehindAGateway(new FedoraSite()));
        site.followWithIndexer();
    }

    @AfterEach
    void paperThatWasSubmittedAgainArrivedOnlyFromTheLaterSubmission() {
        repeats.forEach((first, second) -> assertThat(site.ftp.folder().arrivals(first))
                .as("packages of %s, which was submitted again as %s", first, second)
                .isZero());
    }

    @Override
    protected List<String> writesToPass() {
        return List.of("^PUT ", "^PATCH ", "committing");
    }

    /** Another program writes to a Deposit to PubMed Central, in whatever state that is by now. */
    @Override
    protected void letANeighbourWrite(URI submission) {
        Resource deposit = site.pass.deposit(submission, site.pmc).orElse(null);
        boolean delivered = deposit != null && !deposit.get("repositoryCopy").isEmpty();
        int choice = random.nextInt(5);
        if (choice == 0) {
            submitAgainAfterAFailure();
        } else if (delivered && choice == 1) {
            neighbours.clearStatus(deposit);
            count("cleared statuses");
        } else if (delivered && choice == 2) {
            neighbours.clientOverwrites(deposit);
            count("erased records");
        } else if (delivered) {
            URI copy = deposit.link("repositoryCopy");
            // The loader never takes "complete" back.
            if (!"complete".equals(saidOfCopies.get(copy))) {
                saidOfCopies.put(copy, pick("stalled", "accepted", "complete"));
                neighbours.loaderSetsCopy(deposit, saidOfCopies.get(copy));
                count("writes by the loader");
            }
        }
    }

    /** The first Submission's retry is pending when the researcher starts again. Only the second may arrive. */
    private void submitAgainAfterAFailure() {
        URI first = site.legacySubmission(site.pmc);
        URI second = neighbours.researcherSubmitsAgain(first, site.title(), site.pmc);
        site.legacyDeposit(first, site.pmc, Map.of("depositStatus", "failed", Resource.RECORD, """
                {"version": 1, "phase": "preparing", "failure": {"outcome": "not-sent", "count": 1, "serverErrors": 0,
                 "since": "2001-01-01T00:00:00Z", "nextRetry": "2001-01-01T00:00:30Z"}}"""));
        rig.submitted.add(second);
        repeats.put(first, second);
        count("papers submitted again");
    }
}
