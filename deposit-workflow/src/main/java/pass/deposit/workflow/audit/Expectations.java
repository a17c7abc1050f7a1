package pass.deposit.workflow.audit;

import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pass.deposit.assembler.EntryNames;
import pass.deposit.model.Deposit;
import pass.deposit.model.Embargo;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Shipment;
import pass.deposit.store.PassStore;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.workflow.embargo.EmbargoReader;

/** Reads from PASS what an audit should find. Where the record has it all, that costs no request. */
public record Expectations(PassStore store, EmbargoReader embargoes) {

    DeliveredItem itemOf(Deposit deposit) {
        DeliveryRecord record = deposit.delivery();
        URI address = Optional.ofNullable(record.itemId() == null ? deposit.copy() : null)
                .flatMap(id -> store.find(id, RepositoryCopy.class))
                .map(copy -> copy.entity().accessUrl())
                .orElse(null);
        return new DeliveredItem(deposit.statusRef(), address, record.itemId(), record.staged());
    }

    /** The embargo that was handed over counts. Only a record that does not have it leaves that to PASS's word. */
    ExpectedAccess accessOf(Deposit deposit) {
        Shipment shipment = deposit.delivery().shipment();
        Embargo sent = shipment == null ? embargoes.read(deposit.submission()) : Embargo.of(shipment.embargoEnd());
        if (sent instanceof Embargo.Unreadable unreadable) {
            return new ExpectedAccess.Unknown(unreadable.reason());
        }
        boolean isChangeAccepted = deposit.delivery()
                .alert(Alert.Kind.EMBARGO_CHANGED)
                .filter(alert -> !alert.isOpen())
                .isPresent();
        Embargo other = isChangeAccepted ? embargoes.read(deposit.submission()) : sent;
        List<LocalDate> ends = Stream.of(sent, other instanceof Embargo.Unreadable ? sent : other)
                .map(embargo -> embargo instanceof Embargo.Until until ? until.end() : LocalDate.MIN)
                .sorted()
                .toList();
        return ends.get(1).equals(LocalDate.MIN)
                ? new ExpectedAccess.AlwaysOpen()
                : new ExpectedAccess.Embargoed(ends.get(0), ends.get(1));
    }

    /** The names under which the Submission's files may have arrived. There are none if PASS cannot tell. */
    Set<String> fileNamesOf(Deposit deposit) {
        try {
            return Stream.ofNullable(deposit.submission())
                    .flatMap(submission -> store.graph(submission).files().stream())
                    .flatMap(file -> Stream.ofNullable(file.name()))
                    .flatMap(name -> Stream.of(name, EntryNames.safe(name)))
                    .collect(Collectors.toSet());
        } catch (UnreadableResourceException | UnusableSubmissionException e) {
            return Set.of();
        }
    }
}
