package pass.deposit.transport.invenio;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/** Removes the drafts of attempts that are over. */
record LeftoverDrafts(InvenioApi api, RecentDrafts recent) {
    private static final Logger LOG = LoggerFactory.getLogger(LeftoverDrafts.class);

    /** With pauses that double from a second, the last of them comes after about two hours. */
    private static final int LATER_TRIES = 13;

    private static final ScheduledExecutorService LATER = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread thread = new Thread(work, "invenio-sweeper");
        thread.setDaemon(true);
        return thread;
    });

    /**
     * Returns a record of those attempts that is more than a draft, if there is one. After a failure it goes on trying in
     * the background: the workflow asks only once, and InvenioRDM cannot remove a draft while it still waits for the rest
     * of a stalled upload.
     */
    Optional<InvenioRecord> sweep(List<AttemptMark> marks) throws TransportException {
        try {
            return removeUnsubmitted(find(marks));
        } catch (TransportException e) {
            tryLater(marks, e, 0);
            throw e;
        }
    }

    private void tryLater(List<AttemptMark> marks, TransportException failure, int tries) {
        if (failure.kind() == Kind.REFUSED || tries == LATER_TRIES) {
            LOG.warn(
                    "Remove by hand any draft that has one of the identifiers {}: {}",
                    texts(marks),
                    failure.getMessage());
            return;
        }
        Runnable again = () -> {
            try {
                removeUnsubmitted(find(marks));
                LOG.info("No draft with one of the identifiers {} is left now", texts(marks));
            } catch (TransportException e) {
                tryLater(marks, e, tries + 1);
            }
        };
        var unused = LATER.schedule(again, 1L << tries, TimeUnit.SECONDS);
    }

    private static List<String> texts(List<AttemptMark> marks) {
        return marks.stream().map(AttemptMark::text).toList();
    }

    /** Removes those that were never submitted, and returns one of the others. */
    Optional<InvenioRecord> removeUnsubmitted(List<InvenioRecord> found) throws TransportException {
        for (InvenioRecord record : found) {
            if (record.isUnsubmitted()) {
                new InvenioRecords(api).remove(record);
            }
        }
        return found.stream().filter(record -> !record.isUnsubmitted()).findFirst();
    }

    List<InvenioRecord> find(List<AttemptMark> marks) throws TransportException {
        List<InvenioRecord> found = new ArrayList<>();
        List<AttemptMark> unknown = new ArrayList<>();
        for (AttemptMark mark : marks) {
            Optional<List<String>> ids = recent.of(mark);
            if (ids.isEmpty()) {
                unknown.add(mark);
            }
            for (String id : ids.orElse(List.of())) {
                new InvenioRecords(api).find(id).ifPresent(found::add);
            }
        }
        if (!unknown.isEmpty()) {
            found.addAll(new AttemptMarkSearch(api).find(unknown));
        }
        return found;
    }
}
