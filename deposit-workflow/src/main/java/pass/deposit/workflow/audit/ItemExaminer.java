package pass.deposit.workflow.audit;

import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import pass.deposit.model.Deposit;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Shipment;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.transport.Holding;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.workflow.embargo.PublicAccess;

/** Asks a repository about one accepted item, as its depositor and as a visitor. It writes nothing anywhere. */
public record ItemExaminer(Expectations expectations, PublicAccess visitor, Clock clock) {

    Examination examine(Deposit deposit, Transport transport, boolean isDeep) {
        Examination examination = new Examination(deposit.delivery().audit(), clock.instant());
        Holding holding;
        try {
            holding = ask(deposit, transport);
        } catch (TransportException e) {
            planForEmbargo(deposit, examination);
            examination.inDoubt(e.getMessage());
            return examination;
        }
        // An embargo means nothing where there is no public, as in a folder, so PASS is not asked for it.
        ExpectedAccess access = holding instanceof Holding.Held held && held.openToAll() == null
                ? new ExpectedAccess.AlwaysOpen()
                : planForEmbargo(deposit, examination);
        if (holding instanceof Holding.NothingToAsk nothing) {
            examination.couldNotCheck("there is nothing to ask: " + nothing.reason());
            return examination;
        }
        examination.answered();
        if (holding instanceof Holding.Gone gone) {
            examination.found(Alert.Kind.ITEM_GONE, gone.detail());
            examination.ruledOut(Alert.Kind.OPENED_EARLY, Alert.Kind.STILL_CLOSED, Alert.Kind.FILES_CHANGED);
            return examination;
        }
        examination.ruledOut(Alert.Kind.ITEM_GONE);
        if (holding instanceof Holding.Damaged damaged) {
            examination.found(Alert.Kind.FILES_CHANGED, damaged.detail());
        } else if (holding instanceof Holding.Unlisted unlisted) {
            examination.couldNotCheck("its files and their access were not checked: " + unlisted.reason());
        } else if (holding instanceof Holding.Held held) {
            checkFiles(deposit, held, new FileCheck(transport, isDeep, examination), access, examination);
        }
        return examination;
    }

    /** For an item whose repository has just failed, and is not asked. */
    Examination postpone(Deposit deposit, String why) {
        Examination examination = new Examination(deposit.delivery().audit(), clock.instant());
        planForEmbargo(deposit, examination);
        examination.inDoubt(why);
        return examination;
    }

    /** The copy costs a request to PASS, so it is read only if the Deposit itself does not lead to the item. */
    private Holding ask(Deposit deposit, Transport transport) throws TransportException {
        DeliveryRecord record = deposit.delivery();
        boolean namesItem = deposit.statusRef() != null || record.staged() != null;
        Holding holding = namesItem
                ? transport.holding(new DeliveredItem(deposit.statusRef(), null, record.itemId(), record.staged()))
                : null;
        if (holding != null && !(holding instanceof Holding.NothingToAsk || holding instanceof Holding.Gone)) {
            return holding;
        }
        // The address may also show that the item went to another server, and so is not gone.
        URI address = expectations.addressOf(deposit).orElse(null);
        return holding != null && address == null
                ? holding
                : transport.holding(new DeliveredItem(deposit.statusRef(), address, record.itemId(), record.staged()));
    }

    private ExpectedAccess planForEmbargo(Deposit deposit, Examination examination) {
        ExpectedAccess access = expectations.accessOf(deposit);
        access.opensAfter(examination.now()).ifPresent(examination::lookAgainOn);
        return access;
    }

    private void checkFiles(
            Deposit deposit, Holding.Held held, FileCheck files, ExpectedAccess expected, Examination examination) {
        Optional<AccessCheck> access = Optional.ofNullable(held.openToAll())
                .map(openToAll -> new AccessCheck(visitor, openToAll, held.packages(), expected, examination));
        Shipment shipment = deposit.delivery().shipment();
        if (shipment == null) {
            files.compareWithListing(held);
            access.ifPresent(check ->
                    check.checkUnrecorded(listed(held), () -> expectations.fileNamesOf(deposit), deposit.delivery()));
            return;
        }
        List<FileMatch> matches = FileMatch.of(shipment.files(), held.files());
        files.compare(matches, held.mostHidden());
        List<AccessCheck.AskedFile> delivered = matches.stream()
                .filter(match -> match.held() != null || held.hidesFiles())
                .map(match -> new AccessCheck.AskedFile(match.shipped().name(), match.held()))
                .toList();
        access.ifPresent(check -> check.check(delivered, deposit.delivery()));
    }

    private static List<AccessCheck.AskedFile> listed(Holding.Held held) {
        return held.files().isEmpty() && held.hidesFiles()
                ? List.of(new AccessCheck.AskedFile("all files", null))
                : held.files().stream()
                        .map(file -> new AccessCheck.AskedFile(file.name(), file))
                        .toList();
    }
}
