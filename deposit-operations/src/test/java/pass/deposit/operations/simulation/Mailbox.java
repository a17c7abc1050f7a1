package pass.deposit.operations.simulation;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.workflow.state.Verdict;

/** NIHMS's verdicts on packages in a folder. They are applied as the application's {@code ResultMatcher} does it. */
final class Mailbox {
    private final Site site;
    private final List<Mail> unread = new ArrayList<>();

    private record Mail(URI deposit, String packageName, DepositStatus verdict) {}

    Mailbox(Site site) {
        this.site = site;
    }

    void add(Deposit deposit, String packageName, DepositStatus verdict) {
        unread.add(new Mail(deposit.id(), packageName, verdict));
    }

    boolean isEmpty() {
        return unread.isEmpty();
    }

    /** A mail stays unread until all that follows from it has been written. */
    void read(Service service) {
        for (Mail mail : List.copyOf(unread)) {
            Deposit deposit = service.store.read(mail.deposit, Deposit.class).entity();
            if (isAbout(mail, deposit)) {
                String word = mail.verdict.name();
                Deposit after = service.verdicts.apply(
                        deposit.id(), new Verdict(mail.verdict, word, word + ": by mail", null, "NIHMS1"));
                if (deposit.isTerminal()) {
                    service.verdicts.follow(after);
                }
                site.factsOf(deposit).mailsWord = mail.verdict;
            }
            unread.remove(mail);
        }
    }

    private static boolean isAbout(Mail mail, Deposit deposit) {
        DeliveryRecord record = deposit.delivery();
        return record.packageName() == null
                ? deposit.wasDelivered() || deposit.hasUnknownOutcome()
                : record.packageName().equals(mail.packageName) && record.phase() != DeliveryRecord.Phase.PREPARING;
    }
}
