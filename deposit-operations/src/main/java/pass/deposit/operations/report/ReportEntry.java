package pass.deposit.operations.report;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.operations.state.Attention;
import pass.deposit.operations.words.Ages;
import pass.deposit.settings.Urls;

/**
 * One Deposit, or one Submission that is listed for its own sake. These names are those of the JSON report.
 *
 * @param status PASS's own word, or {@code pending} for a Deposit that has none
 * @param since when a Deposit was delivered, or else created; when a Submission was submitted
 * @param command the arguments that fix it, once its cause is gone
 * @param closeCommand the arguments that end the need for attention as things are
 */
public record ReportEntry(
        String type,
        String id,
        @Nullable String submission,
        @Nullable String title,
        @Nullable String repository,
        String status,
        @Nullable Attention attention,
        @Nullable Instant since,
        @Nullable String reason,
        int attempts,
        @Nullable Instant nextRetry,
        @Nullable String remoteState,
        @Nullable String command,
        @Nullable String item,
        @Nullable String packageName,
        List<String> warnings,
        @Nullable String closeCommand,
        List<HistoryEntry> history) {

    static final String DEPOSIT = "deposit";

    /** One fact, as people read it. */
    public record LabelledFact(String label, String text, boolean isCommand) {}

    public static ReportEntry unreadable(String id, String why) {
        return new ReportEntry(
                "unreadable",
                id,
                null,
                null,
                null,
                "unreadable",
                Attention.UNREADABLE,
                null,
                why,
                0,
                null,
                null,
                "report --uri=" + id,
                null,
                null,
                List.of(),
                null,
                List.of());
    }

    @JsonIgnore
    public boolean isDeposit() {
        return type.equals(DEPOSIT);
    }

    Optional<Duration> ageAt(Instant now) {
        return Optional.ofNullable(since)
                .map(start -> start.isAfter(now) ? Duration.ZERO : Duration.between(start, now));
    }

    /** The item's address, only if a browser would take it for a web page. */
    public @Nullable String itemLink() {
        return Optional.ofNullable(item)
                .flatMap(Urls::http)
                .map(URI::toASCIIString)
                .orElse(null);
    }

    /** The facts that apply. */
    public List<LabelledFact> facts(Instant now) {
        List<LabelledFact> facts = new ArrayList<>();
        BiConsumer<String, @Nullable Object> add = (label, value) -> Optional.ofNullable(value)
                .ifPresent(present -> facts.add(new LabelledFact(label, present.toString(), false)));
        add.accept("Why", reason);
        add.accept("Age", ageAt(now).map(Ages::inWords).orElse(null));
        add.accept("Remote state", remoteState);
        add.accept("Attempts", attempts == 0 ? null : attempts);
        add.accept("Next try", nextRetry == null ? null : Ages.time(nextRetry));
        Optional.ofNullable(command).ifPresent(fix -> facts.add(new LabelledFact("To fix", fix, true)));
        add.accept("To close", Objects.equals(command, closeCommand) ? null : closeCommand);
        add.accept("Package", packageName);
        add.accept("Submission", isDeposit() ? submission : null);
        return facts;
    }
}
