package pass.deposit.listen;

import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import pass.deposit.mail.MailSettings;
import pass.deposit.mail.MailboxException;
import pass.deposit.mail.MailboxPoller;
import pass.deposit.mail.ResultMail;
import pass.deposit.mail.ResultRow;
import pass.deposit.model.content.Text;
import pass.deposit.operations.action.ResultMatcher;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.platform.Threads;

/** Polls the mailbox in {@code listen}, and stores what NIHMS's mails say. The same trouble is logged once. */
public final class MailboxReader implements BackgroundService {
    private static final Logger LOG = LoggerFactory.getLogger(MailboxReader.class);

    private final ResultMail mails;
    private final ResultMatcher matcher;
    private final ScheduledExecutorService timer = Threads.timer("mail", 1);
    private String lastTrouble = "";

    public MailboxReader(ResultMail mails, ResultMatcher matcher) {
        this.mails = mails;
        this.matcher = matcher;
    }

    @Override
    public void start() {
        MailSettings.Mailbox mailbox = mails.settings().mailbox();
        if (mailbox != null) {
            MailboxPoller poller = new MailboxPoller(mailbox, mails, this::store);
            var unused = timer.scheduleWithFixedDelay(
                    () -> poll(poller), 0, mailbox.delay().toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public void stop() {
        timer.shutdown();
    }

    private void poll(MailboxPoller poller) {
        try {
            report(Level.WARN, poller.poll().stream().findFirst().orElse(""));
        } catch (MailboxException e) {
            report(e.isLasting() ? Level.ERROR : Level.WARN, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            report(Level.WARN, Text.cause(e));
        }
    }

    private void report(Level level, String trouble) {
        if (trouble.equals(lastTrouble)) {
            return;
        }
        lastTrouble = trouble;
        if (trouble.isEmpty()) {
            LOG.info("NIHMS's results are being read again");
        } else {
            LOG.atLevel(level).log("NIHMS's results are not all being read: {}", trouble);
        }
    }

    /** A row whose Deposit cannot be used keeps its mail unmarked for the next start, and holds no other row back. */
    private boolean store(ResultRow row) {
        try {
            if (matcher.apply(row).isEmpty()) {
                LOG.warn("A row from NIHMS matches no Deposit: {} {}", row.level(), Text.brief(row.text(), 1000));
            }
            return true;
        } catch (UnreadableResourceException e) {
            LOG.warn("NIHMS's result for {} was not stored: {}", row.packageId(), e.getMessage());
            return false;
        }
    }
}
