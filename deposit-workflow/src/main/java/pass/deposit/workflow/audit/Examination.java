package pass.deposit.workflow.audit;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Audit;
import pass.deposit.model.record.DeliveryRecord;

/** What one audit of an item has shown. A kind of finding that it has neither found nor ruled out stays as it was. */
final class Examination {
    private static final int MOST_LISTED = 5;

    private final Audit earlier;
    private final Instant now;
    private final Map<Alert.Kind, String> found = new EnumMap<>(Alert.Kind.class);
    private final Set<Alert.Kind> ruledOut = EnumSet.noneOf(Alert.Kind.class);
    private final List<String> unchecked = new ArrayList<>();
    private final List<LocalDate> nextLooks = new ArrayList<>();
    private List<String> damaged;
    private @Nullable String doubt;
    private boolean isAnswered;
    private boolean isWhole;
    private boolean isDownloaded;

    Examination(Audit earlier, Instant now) {
        this.earlier = earlier;
        this.now = now;
        damaged = earlier.damaged();
    }

    /** The first few, and how many more there are. */
    static String listed(List<String> all, String separator) {
        String first = all.stream().limit(MOST_LISTED).collect(joining(separator));
        return all.size() > MOST_LISTED ? first + separator + "and " + (all.size() - MOST_LISTED) + " more" : first;
    }

    static String names(List<String> names) {
        return listed(names.stream().map(Text::quoted).toList(), ", ");
    }

    Instant now() {
        return now;
    }

    /** The repository has told of the item. */
    void answered() {
        isAnswered = true;
    }

    boolean isAnswered() {
        return isAnswered;
    }

    /** The detail must be the same for as long as the facts are, or a finding that a person has closed comes back. */
    void found(Alert.Kind kind, String detail) {
        found.put(kind, detail);
    }

    void ruledOut(Alert.Kind... kinds) {
        ruledOut.addAll(List.of(kinds));
    }

    /** Asking again would not help. */
    void couldNotCheck(String what) {
        unchecked.add(what);
    }

    /** An answer was missing or unclear, so the item is asked about again. */
    void inDoubt(String what) {
        unchecked.add(what);
        doubt = what;
    }

    Optional<String> doubt() {
        return Optional.ofNullable(doubt);
    }

    void lookAgainOn(LocalDate day) {
        nextLooks.add(day);
    }

    void whole(boolean byDownload) {
        isWhole = true;
        isDownloaded = byDownload;
    }

    boolean wasDamaged(String name) {
        return earlier.damaged().contains(name);
    }

    void damaged(List<String> names) {
        damaged = names;
    }

    DeliveryRecord recordIn(DeliveryRecord before) {
        DeliveryRecord record = before;
        for (Alert.Kind kind : ruledOut) {
            record = record.clearedByAudit(kind, now);
        }
        for (Map.Entry<Alert.Kind, String> finding : found.entrySet()) {
            record = record.alerted(finding.getKey(), finding.getValue(), now);
        }
        Audit last = before.audit();
        Instant failingSince = doubt == null ? null : requireNonNullElse(last.failingSince(), now);
        Stream<Instant> troubles = Stream.concat(
                Stream.ofNullable(failingSince),
                record.alerts().stream()
                        .filter(alert -> alert.isOpen() && alert.kind().isFinding())
                        .map(Alert::since));
        LocalDate again = Stream.concat(nextLooks.stream(), troubles.map(since -> AuditDays.nextLook(since, now)))
                .min(Comparator.naturalOrder())
                .orElse(null);
        return record.audited(new Audit(
                isAnswered ? now : last.at(),
                isWhole ? now : last.wholeAt(),
                isDownloaded ? now : last.downloadedAt(),
                unchecked,
                damaged,
                failingSince,
                again));
    }
}
