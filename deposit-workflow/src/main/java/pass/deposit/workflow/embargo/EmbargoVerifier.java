package pass.deposit.workflow.embargo;

import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import pass.deposit.model.Deposit;
import pass.deposit.model.Embargo;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Shipment;
import pass.deposit.transport.PublicView;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;

/** Finds out whether a published item's embargo is in force, by asking for its files with no login. */
public final class EmbargoVerifier {
    /** A repository lifts an embargo when the day begins in its own zone, and none begins earlier than here. */
    private static final ZoneOffset EARLIEST_ZONE = ZoneOffset.ofHours(14);

    private final EmbargoReader reader;
    private final PublicAccess visitor;
    private final Clock clock;

    public EmbargoVerifier(EmbargoReader reader, PublicAccess visitor, Clock clock) {
        this.reader = reader;
        this.visitor = visitor;
        this.clock = clock;
    }

    /** Whether the Deposit has an embargo that has not been proved yet. */
    public boolean awaitsProof(Deposit deposit) {
        return deposit.concern().isPresent()
                || (!deposit.delivery().tellsOf(EmbargoProof.EVENT)
                        && running(deposit).isPresent());
    }

    /** Nothing if no embargo applies. */
    public Optional<EmbargoProof> verify(Deposit deposit, String statusRef, Transport transport) {
        return running(deposit).map(running -> {
            String embargo = name(running);
            try {
                return transport
                        .publicView(statusRef, deposit.delivery().staged())
                        .map(view -> ask(view, running))
                        .orElseGet(() -> noWayToAsk(deposit, embargo));
            } catch (TransportException e) {
                return unclear(embargo, e.getMessage());
            }
        });
    }

    /** For a Deposit that has no status reference, so that its item cannot even be found. */
    public Optional<EmbargoProof> unverifiable(Deposit deposit) {
        return running(deposit)
                .map(running -> unclear(
                        name(running),
                        "the item's address is not known. Find it, and give it to resolve --as=delivered --item="));
    }

    /** A way to ask that was there before and is gone now settles nothing. */
    private static EmbargoProof noWayToAsk(Deposit deposit, String embargo) {
        String why = "the repository offers no way to ask as the public";
        return deposit.delivery().has(Concern.Kind.OPEN_EMBARGO)
                        || deposit.delivery().has(Concern.Kind.UNVERIFIED_EMBARGO)
                ? unclear(embargo, why)
                : new EmbargoProof(
                        EmbargoProof.Result.IMPOSSIBLE,
                        embargo + " was not verified, since " + why + ". Look at the item with no login");
    }

    /** The embargo that was handed over, unless it has ended somewhere. Only an older record leaves that to PASS's word. */
    private Optional<Embargo> running(Deposit deposit) {
        DeliveryRecord record = deposit.delivery();
        Shipment shipment = record.shipment();
        Embargo embargo = shipment != null ? Embargo.of(shipment.embargoEnd()) : reader.read(deposit.submission());
        if (shipment == null && embargo instanceof Embargo.None && record.has(Concern.Kind.OPEN_EMBARGO)) {
            embargo = new Embargo.Unreadable("its end is no longer in PASS");
        }
        return embargo.isOver(LocalDate.now(clock.withZone(EARLIEST_ZONE))) ? Optional.empty() : Optional.of(embargo);
    }

    private static String name(Embargo embargo) {
        return embargo instanceof Embargo.Until until ? "the embargo until " + until.end() : embargo.describe();
    }

    private EmbargoProof ask(PublicView view, Embargo running) {
        String embargo = name(running);
        String doubt = null;
        for (PublicView.File file : view.files()) {
            PublicAccess.Answer answer = visitor.ask(file.address());
            if (answer.access() == PublicAccess.Access.READABLE && running instanceof Embargo.Unreadable) {
                return unclear(embargo, "anyone can read " + Text.quoted(file.name()));
            }
            if (answer.access() == PublicAccess.Access.READABLE) {
                return new EmbargoProof(
                        EmbargoProof.Result.OPEN,
                        embargo + " is not in force: anyone can read " + Text.quoted(file.name()) + " at "
                                + file.address());
            }
            doubt = doubt == null && answer.access() == PublicAccess.Access.UNCLEAR ? answer.detail() : doubt;
        }
        if (doubt != null) {
            return unclear(embargo, doubt);
        }
        PublicAccess.Answer control = visitor.ask(view.openToAll());
        if (control.access() != PublicAccess.Access.READABLE) {
            return unclear(embargo, control.detail() + ", although it is open to all, so a refusal proves nothing");
        }
        return new EmbargoProof(
                EmbargoProof.Result.CLOSED,
                embargo + " is in force: "
                        + (view.files().isEmpty()
                                ? "a visitor with no login is shown no file"
                                : "a visitor with no login was refused each of "
                                        + view.files().size() + " files"));
    }

    private static EmbargoProof unclear(String embargo, String why) {
        return new EmbargoProof(EmbargoProof.Result.UNCLEAR, embargo + " could not be verified: " + why);
    }
}
