package pass.deposit.listen;

import java.net.URI;

/** The Submissions that found one repository's workers full. They are taken up again as the workers get room. */
interface WaitingList extends BackgroundService {
    /** Returns whether the Submission is on the list. It never waits for room, since the caller may be another repository's worker. */
    boolean add(URI submission);
}
