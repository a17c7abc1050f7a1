package pass.deposit.workflow.delivery;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import pass.deposit.assembler.Assembler;
import pass.deposit.assembler.archive.PackageTooLargeException;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.ContentException;
import pass.deposit.store.PassStore;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.spool.PackageBuilder;
import pass.deposit.workflow.state.Claim;
import pass.deposit.workflow.state.DepositServicesRuntimeException;
import pass.deposit.workflow.state.Problem;

/** Builds a claimed Deposit's package, or throws {@link DepositServicesRuntimeException} with the reason. */
public final class PackageSpooler {
    private static final String NOT_AS_REQUIRED =
            "The deposit was not made, because the submission's details or files are not as the repository requires.";

    private final PassStore store;
    private final Destinations destinations;
    private final PackageBuilder packages;

    public PackageSpooler(PassStore store, Destinations destinations, PackageBuilder packages) {
        this.store = store;
        this.destinations = destinations;
        this.packages = packages;
    }

    Destination destinationOf(DepositOrder order, Claim claim) {
        Destination destination = order.destination();
        if (destination == null) {
            throw unsent(claim, Problem.refused(destinations.explainMissing(order.repository())));
        }
        return destination;
    }

    PackageBuilder.Built spool(DepositOrder order, Claim claim, Assembler assembler) {
        try {
            return packages.build(
                    assembler,
                    order.parent().contents().get(),
                    order.files(),
                    requireNonNull(claim.record().packageName()));
        } catch (UnusableSubmissionException | PackageTooLargeException e) {
            throw unsent(
                    claim,
                    Problem.refused("the Submission cannot be packaged: " + e.getMessage())
                            .toldAs(NOT_AS_REQUIRED));
        } catch (ContentException e) {
            // If the store as a whole is away this throws, and nothing is marked as failed.
            store.ping();
            throw unsent(claim, Problem.of(e));
        } catch (IOException e) {
            throw unsent(
                    claim,
                    Problem.notSent("the package could not be written to the spool, " + packages.folder() + " ("
                            + Text.cause(e) + "). Make room there, or set PASS_DEPOSIT_SPOOL_DIR to a larger disk"));
        }
    }

    private static DepositServicesRuntimeException unsent(Claim claim, Problem problem) {
        return claim.failure(problem.and(DeliveryRecord::leftNothing));
    }
}
