package pass.deposit.store.passcore;

import java.net.URI;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.WireValue;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Outcome;
import pass.deposit.settings.Urls;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.Version;

/**
 * The rows of one Deposit, as read together. They are also its version.
 *
 * @param companion absent until we first write to another program's Deposit
 * @param ownCopy the copy that a delivery has filled in, or a blank one that waits for that
 * @param submittedDate stands in for the time of creation of another program's Deposit
 */
record DepositRows(
        JsonApiRow deposit,
        @Nullable Companion companion,
        @Nullable JsonApiRow ownCopy,
        @Nullable Instant submittedDate)
        implements Version {
    Stored<Deposit> stored(ResourceIds ids) {
        URI id = ids.of("deposit", deposit.number());
        String copy = deposit.link("repositoryCopy") == null && ownCopy != null && hasFilledCopy()
                ? ownCopy.number()
                : deposit.link("repositoryCopy");
        Deposit plain = new Deposit(
                id,
                link(ids, "submission", deposit.link("submission")),
                link(ids, "repository", deposit.link("repository")),
                status(id),
                statusRef(),
                link(ids, "repositoryCopy", copy),
                companion == null ? null : companion.contents().record(),
                companion == null ? submittedDate : companion.contents().created(),
                companion != null && !companion.contents().adopted());
        return new Stored<>(Adoption.interpret(plain, this), this);
    }

    @Nullable
    String shownStatus() {
        return deposit.text("depositStatus");
    }

    String reference() {
        return Companion.reference(deposit);
    }

    boolean hasFilledCopy() {
        return ownCopy != null && ownCopy.text("copyStatus") != null;
    }

    /** The batch that fills the copy in cannot link the Deposit to it. */
    boolean lacksLink() {
        return hasFilledCopy() && deposit.link("repositoryCopy") == null;
    }

    /**
     * The NIHMS loader fails a delivered Deposit, and stalls its copy, while NIH calls the paper non-compliant. That is no
     * failure of the delivery. To the workflow it is still submitted, and the status is left for the loader to take back.
     */
    boolean isFailedByTheLoader() {
        return "failed".equals(shownStatus())
                && (companion == null || !"failed".equals(companion.contents().shown()))
                && (deposit.link("repositoryCopy") != null
                        || hasFilledCopy()
                        || reference().startsWith(ShownDeposit.NIHMS_ID));
    }

    DepositRows withOwnCopy(JsonApiRow copy) {
        return new DepositRows(deposit, companion, copy, submittedDate);
    }

    DepositRows with(Companion changed) {
        return new DepositRows(deposit, changed, ownCopy, submittedDate);
    }

    DepositRows with(JsonApiRow changed) {
        return new DepositRows(changed, companion, ownCopy, submittedDate);
    }

    private @Nullable DepositStatus status(URI id) {
        String shown = shownStatus();
        DeliveryRecord record = DeliveryRecord.orBlank(
                companion == null ? null : companion.contents().record());
        if (ShownDeposit.RETRY.equals(shown)) {
            return DepositStatus.FAILED;
        }
        if ("submitted".equals(shown) || isFailedByTheLoader()) {
            return record.ended(Outcome.STALLED) ? DepositStatus.FAILED : DepositStatus.SUBMITTED;
        }
        // A status that is not understood must not pass for none, which would mean "not sent yet".
        return shown == null
                ? null
                : WireValue.parse(DepositStatus.class, shown)
                        .orElseThrow(() -> new UnreadableResourceException(
                                id, "its depositStatus is " + Text.quoted(shown) + ", which is none of PASS's"));
    }

    private @Nullable String statusRef() {
        if (companion != null && companion.contents().statusRef() != null) {
            return companion.contents().statusRef();
        }
        return Urls.http(reference()).isPresent() ? reference() : null;
    }

    private static @Nullable URI link(ResourceIds ids, String type, @Nullable String number) {
        return number == null ? null : ids.of(type, number);
    }
}
