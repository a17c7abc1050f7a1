package pass.deposit.operations.compliance;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.Embargo;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Audit;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Shipment;
import pass.deposit.operations.paper.DepositDates;
import pass.deposit.operations.state.Triage;
import pass.deposit.settings.Urls;
import pass.deposit.store.UnreadableResourceException;

/** Takes the facts of a {@link Placement} from a Deposit and its copy. */
final class DepositPlacements {
    private static final Pattern NIHMS_ID = Pattern.compile("(?i)NIHMS ?(\\d{1,20})");
    /** As an id, or as the end of the article's address. */
    private static final Pattern PMCID = Pattern.compile("(?i)(?:https?://\\S*/articles/)?PMC ?(\\d{1,20})/?");

    private static final int LONGEST_ADDRESS = 2000;

    private DepositPlacements() {}

    static Placement of(Deposit deposit, int others, Triage triage) {
        DeliveryRecord record = deposit.delivery();
        Shipment shipment = deposit.wasDelivered() ? record.shipment() : null;
        return new Placement.WithDeposit(
                deposit.repository(),
                triage.names().of(deposit.repository()),
                deposit.id().toString(),
                triage.diagnose(deposit, false).recorded(),
                DepositDates.of(deposit, triage.isLeftToTheLoader(deposit)),
                shipment == null ? null : Embargo.of(shipment.embargoEnd()),
                copy(deposit, triage),
                audit(record),
                others);
    }

    private static Placement.Copy copy(Deposit deposit, Triage triage) {
        Optional<RepositoryCopy> copy;
        try {
            copy = triage.resources().find(deposit.copy(), RepositoryCopy.class);
        } catch (UnreadableResourceException e) {
            return new Placement.Copy(false, null, null, null, null);
        }
        Optional<String> address = copy.map(RepositoryCopy::accessUrl).map(URI::toString);
        List<String> ids = Stream.concat(
                        copy.stream().flatMap(found -> found.externalIds().stream()),
                        Stream.concat(Stream.ofNullable(deposit.delivery().itemId()), address.stream()))
                .toList();
        return new Placement.Copy(
                true,
                copy.map(RepositoryCopy::status).orElse(null),
                address.map(text -> Text.brief(Urls.withoutLogin(text), LONGEST_ADDRESS))
                        .orElse(null),
                numberIn(ids, NIHMS_ID, "NIHMS"),
                numberIn(ids, PMCID, "PMC"));
    }

    /** NIHMS may have had the paper twice, and then it has two ids. */
    private static @Nullable String numberIn(List<String> ids, Pattern form, String prefix) {
        return ids.stream()
                .map(id -> form.matcher(id.strip()))
                .filter(Matcher::matches)
                .map(id -> prefix + id.group(1))
                .distinct()
                .reduce((one, other) -> one + ", " + other)
                .orElse(null);
    }

    private static Placement.LastAudit audit(DeliveryRecord record) {
        Audit audit = record.audit();
        return new Placement.LastAudit(
                audit.at(),
                audit.unchecked().isEmpty(),
                audit.failingSince() != null,
                record.alerts().stream()
                        .map(Alert::kind)
                        .filter(Alert.Kind::isFinding)
                        .toList());
    }
}
