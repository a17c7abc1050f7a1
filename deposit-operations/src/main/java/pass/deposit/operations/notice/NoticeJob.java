package pass.deposit.operations.notice;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.platform.Platform;
import pass.deposit.workflow.state.CriticalPath;

/**
 * One round of sending whatever mail is due. All that it knows is in PASS, so any instance can do the next round. A round
 * with nothing to do reads one note.
 */
public final class NoticeJob implements Runnable {
    private static final String ALL_MAIL = "All mail";

    private final Outbox outbox;
    private final StaffNotices staff;
    private final @Nullable SubmitterNotices submitters;

    /**
     * @param submitterMails absent if researchers get no mail
     * @param lease how long an instance that has crashed keeps the others from sending
     */
    public NoticeJob(
            NoticeSettings settings,
            StaffMails staffMails,
            @Nullable SubmitterMails submitterMails,
            Mailer mailer,
            CriticalPath critical,
            Platform platform,
            Duration lease) {
        PassStore store = staffMails.reader().store();
        outbox = new Outbox(
                mailer,
                new Turn(store, lease, platform),
                new PendingList(store, critical),
                new Backoff(settings, platform.clock()),
                critical);
        staff = new StaffNotices(settings, staffMails, outbox);
        submitters =
                submitterMails == null ? null : new SubmitterNotices(store, submitterMails, outbox, platform.clock());
    }

    @Override
    public void run() {
        if (!outbox.backoff().allows(ALL_MAIL)) {
            return;
        }
        try {
            List<PendingList.Entry> pending = outbox.pending().read();
            staff.tellOfOpenEmbargoes(pending);
            if (submitters != null) {
                submitters.tell(pending, staff::tellOfOpenEmbargoesMeanwhile);
            }
            staff.sendDigestIfDue(pending);
            outbox.backoff().succeeded(ALL_MAIL);
        } catch (StoreUnavailableException e) {
            outbox.backoff().postpone(ALL_MAIL, String.valueOf(e.getMessage()));
        } catch (MailServerException | UnreadableResourceException e) {
            outbox.backoff().failed(ALL_MAIL, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            outbox.backoff().failed(ALL_MAIL, "an unexpected error");
            throw e;
        } finally {
            outbox.turn().close();
        }
    }

    /** How often a mail has failed in this process. An outage of PASS does not count, since the readiness shows it. */
    public long failures() {
        return outbox.backoff().failures();
    }

    /** No further mail is begun. One that is under way is still recorded. */
    public void stop() {
        outbox.turn().stop();
    }
}
