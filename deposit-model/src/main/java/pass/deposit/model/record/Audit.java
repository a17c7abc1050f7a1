package pass.deposit.model.record;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the audits of an accepted item have shown. Their findings are {@link Alert}s.
 *
 * @param at when the repository last told of the item
 * @param wholeAt when it last had every delivered file, each with its size and digest
 * @param downloadedAt when the bytes of every delivered file were last read, and found whole
 * @param unchecked what the last audit could not check, each as a clause with no full stop
 * @param damaged the files whose bytes were wrong when they were downloaded. Only another download can clear them
 * @param failingSince when the present run of audits with no clear answer began
 * @param again the day on which to look again, ahead of the next round of all Deposits
 */
public record Audit(
        @Nullable Instant at,
        @Nullable Instant wholeAt,
        @Nullable Instant downloadedAt,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> unchecked,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> damaged,
        @Nullable Instant failingSince,
        @Nullable LocalDate again) {

    /** Of an item that no audit has come to. */
    public static final Audit NONE = new Audit(null, null, null, List.of(), List.of(), null, null);

    public Audit {
        unchecked = unchecked.stream().map(RecordText::quoted).toList();
    }

    /** Of an item that no audit has come to, and that the next day's audits should. Those begin at noon UTC. */
    public static Audit plannedAfter(Instant now) {
        return new Audit(
                null, null, null, List.of(), List.of(), null, LocalDate.ofInstant(now, ZoneOffset.ofHours(12)));
    }
}
