package pass.deposit.results;

import jakarta.mail.Flags;
import jakarta.mail.Folder;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Store;
import jakarta.mail.UIDFolder;
import jakarta.mail.search.AndTerm;
import jakarta.mail.search.FlagTerm;
import jakarta.mail.search.SubjectTerm;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.listen.Background;
import pass.deposit.model.content.Text;
import pass.deposit.state.Threads;
import pass.deposit.store.UnreadableResourceException;

/** Reads NIHMS's result mails in {@code listen}. A mail is marked only once all its results are in Fedora. */
public final class MailboxReader implements Background {
    private static final Logger LOG = LoggerFactory.getLogger(MailboxReader.class);
    /** Unlike the mark "seen", a person who opens the mail does not set this. Not every server can keep it. */
    private static final String HANDLED = "DepositServicesHandled";

    private final ResultMail mails;
    private final ResultMatcher matcher;
    private final ScheduledExecutorService timer = Threads.timer("mail", 1);
    private final Set<Long> passedOver = new HashSet<>();
    private String lastTrouble = "";

    public MailboxReader(ResultMail mails, ResultMatcher matcher) {
        this.mails = mails;
        this.matcher = matcher;
    }

    @Override
    public void start() {
        MailSettings.Mailbox mailbox = mails.settings().mailbox();
        if (mailbox != null) {
            var unused = timer.scheduleWithFixedDelay(
                    () -> poll(new MailLogin(mailbox, mails.network())),
                    0,
                    mailbox.delay().toMillis(),
                    TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public void stop() {
        timer.shutdown();
    }

    private void poll(MailLogin login) {
        String trouble = "";
        try (Store store = login.connect()) {
            Folder folder = store.getFolder(login.mailbox().folder());
            folder.open(Folder.READ_WRITE);
            Flags mark = folder.getPermanentFlags() != null
                            && folder.getPermanentFlags().contains(Flags.Flag.USER)
                    ? new Flags(HANDLED)
                    : new Flags(Flags.Flag.SEEN);
            for (Message mail :
                    folder.search(new AndTerm(new FlagTerm(mark, false), new SubjectTerm("Bulk submission")))) {
                long uid = ((UIDFolder) folder).getUID(mail);
                try {
                    handle(mail, uid, mark);
                } catch (MessagingException | IOException | RuntimeException e) {
                    // It is tried again next time, and keeps no later mail waiting.
                    trouble = "mail " + uid + " is left for later (" + Text.cause(e) + ")";
                }
            }
            // Closing the store expunges nothing, where closing the folder by default would.
        } catch (MessagingException | IOException e) {
            trouble = login.explain(e);
        } catch (RuntimeException e) {
            trouble = Text.cause(e);
        }
        if (!trouble.isEmpty() && !trouble.equals(lastTrouble)) {
            LOG.warn("NIHMS's results are not all being read: {}", trouble);
        }
        lastTrouble = trouble;
    }

    private void handle(Message mail, long uid, Flags mark) throws MessagingException, IOException {
        if (passedOver.contains(uid)) {
            return;
        }
        try {
            List<ResultRow> rows = mails.rows(mail);
            if (rows.isEmpty()) {
                LOG.warn("Mail {}, {}, holds no result rows", uid, Text.quoted(String.valueOf(mail.getSubject())));
            }
            if (rows.stream().filter(row -> !store(row)).count() == 0) {
                mail.setFlags(mark, true);
                mail.setFlag(Flags.Flag.SEEN, true);
            } else {
                passedOver.add(uid);
            }
        } catch (UnusableMailException e) {
            passedOver.add(uid);
            LOG.warn("Mail {} is left unread: {}", uid, e.getMessage());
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
