package pass.deposit.workflow.audit;

import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pass.deposit.assembler.EntryNames;
import pass.deposit.model.Deposit;
import pass.deposit.model.Embargo;
import pass.deposit.model.PassEntity;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Shipment;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.embargo.EmbargoReader;

/** Reads from PASS what an audit should find. Where the record has it all, that costs no request. */
public final class Expectations {

    private final PassStore store;
    private final EmbargoReader embargoes;
    private final Map<URI, PassEntity> preview;

    public Expectations(PassStore store, EmbargoReader embargoes) {
        this(store, embargoes, Map.of());
    }

    private Expectations(PassStore store, EmbargoReader embargoes, Map<URI, PassEntity> preview) {
        this.store = store;
        this.embargoes = embargoes;
        this.preview = preview;
    }

    Expectations knowing(Map<URI, PassEntity> read) {
        return new Expectations(store, embargoes, read);
    }

    /** The address in the Deposit's copy. It adds nothing to the repository's own id. */
    Optional<URI> addressOf(Deposit deposit) {
        return Optional.ofNullable(deposit.delivery().itemId() == null ? deposit.copy() : null)
                .flatMap(id -> preview.get(id) instanceof RepositoryCopy copy
                        ? Optional.of(copy)
                        : store.find(id, RepositoryCopy.class).map(Stored::entity))
                .map(RepositoryCopy::accessUrl);
    }

    private Embargo embargoInPass(Deposit deposit) {
        URI id = deposit.submission();
        return id != null && preview.get(id) instanceof Submission submission
                ? embargoes.of(submission)
                : embargoes.read(id);
    }

    /** The embargo that was handed over counts. Only a record that does not have it leaves that to PASS's word. */
    ExpectedAccess accessOf(Deposit deposit) {
        Shipment shipment = deposit.delivery().shipment();
        Embargo sent = shipment == null ? embargoInPass(deposit) : Embargo.of(shipment.embargoEnd());
        if (sent instanceof Embargo.Unreadable unreadable) {
            return new ExpectedAccess.Unknown(unreadable.reason());
        }
        boolean isChangeAccepted = deposit.delivery()
                .alert(Alert.Kind.EMBARGO_CHANGED)
                .filter(alert -> !alert.isOpen())
                .isPresent();
        Embargo other = isChangeAccepted ? embargoInPass(deposit) : sent;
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
