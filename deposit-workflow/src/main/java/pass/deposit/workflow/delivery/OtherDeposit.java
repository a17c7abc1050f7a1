package pass.deposit.workflow.delivery;

import java.net.URI;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.record.Alert;
import pass.deposit.transport.FoundItem;

/** Another Submission's Deposit of the same paper to the same repository. */
record OtherDeposit(
        Submission submission, Deposit deposit, @Nullable RepositoryCopy copy) {
    /** What the Deposit says of whether the repository has the paper. */
    enum Custody {
        HAS,
        MAY_HAVE,
        /** An attempt is under way, and may or may not have looked for duplicates yet. */
        BEING_SENT,
        /** Also for one that waits, since it will look for duplicates when its turn comes. */
        NONE
    }

    Custody custodyAt(Instant now) {
        if (deposit.wasDelivered()) {
            boolean isGone = deposit.delivery().alert(Alert.Kind.ITEM_GONE).isPresent()
                    || (deposit.status() == DepositStatus.REJECTED && !madeAManuscript());
            return isGone ? Custody.NONE : Custody.HAS;
        }
        if (deposit.hasUnknownOutcome()
                || deposit.wasFailedByEarlierSoftware()
                || deposit.delivery().staged() != null) {
            return Custody.MAY_HAVE;
        }
        return isUnderWayAt(now) ? Custody.BEING_SENT : Custody.NONE;
    }

    boolean isUnderWayAt(Instant now) {
        return !deposit.wasDelivered() && deposit.delivery().isLeasedAt(now);
    }

    /** A site's mapping may reject a package of which NIHMS has made a manuscript all the same. Its mail then gave an id. */
    private boolean madeAManuscript() {
        return deposit.statusRef() == null
                && copy != null
                && !copy.withoutAddress().externalIds().isEmpty();
    }

    boolean isHeld() {
        return deposit.delivery().isHeldAsDuplicate();
    }

    /** The item's page, or else the address of its status, or else the name of its package. */
    Optional<String> address() {
        return Stream.of(
                        page().map(URI::toString).orElse(null),
                        deposit.statusRef(),
                        deposit.wasDelivered() ? deposit.delivery().packageName() : null)
                .filter(Objects::nonNull)
                .findFirst();
    }

    boolean made(FoundItem item) {
        return item.id().equals(deposit.delivery().itemId())
                || page().filter(item.page()::equals).isPresent()
                || Stream.of(deposit.statusRef(), page().map(URI::toString).orElse(null))
                        .anyMatch(address -> address != null && address.contains("/" + item.id()));
    }

    private Optional<URI> page() {
        return Optional.ofNullable(copy).map(RepositoryCopy::accessUrl);
    }
}
