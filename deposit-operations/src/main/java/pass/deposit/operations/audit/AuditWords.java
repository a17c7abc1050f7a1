package pass.deposit.operations.audit;

import java.util.List;
import java.util.Objects;
import pass.deposit.model.record.Alert;
import pass.deposit.model.record.Audit;
import pass.deposit.operations.state.Attention;
import pass.deposit.operations.words.ResultWords;
import pass.deposit.workflow.audit.AuditResult;

/** Says what came of an audit. */
public final class AuditWords {
    private AuditWords() {}

    /** One for each finding, or else one for the Deposit. */
    public static List<ResultWords> of(AuditResult result) {
        List<String> unchecked = result.deposit().delivery().audit().unchecked();
        if (result instanceof AuditResult.Examined examined) {
            return of(examined, unchecked);
        }
        if (result instanceof AuditResult.Unanswered unanswered) {
            return List.of(unanswered(unanswered.reason()));
        }
        return List.of(new ResultWords(
                "skipped",
                result instanceof AuditResult.NotAsked notAsked ? of(notAsked.cause()) : String.join("; ", unchecked)));
    }

    public static ResultWords unanswered(String reason) {
        return new ResultWords("unanswered", reason + ". That is no finding");
    }

    private static List<ResultWords> of(AuditResult.Examined examined, List<String> unchecked) {
        String rest = unchecked.isEmpty() ? "" : ". Not checked: " + String.join("; ", unchecked);
        if (!examined.findings().isEmpty()) {
            return examined.findings().stream()
                    .map(finding -> finding.isOpen()
                            ? new ResultWords(attentionOf(finding.kind()), finding.detail() + rest)
                            : new ResultWords("closed", "a person has closed this finding: " + finding.detail() + rest))
                    .toList();
        }
        Audit audit = examined.deposit().delivery().audit();
        if (!unchecked.isEmpty()) {
            return List.of(new ResultWords("partial", "the item is there, and nothing wrong was found" + rest));
        }
        return List.of(new ResultWords(
                "whole",
                Objects.equals(audit.at(), audit.downloadedAt())
                        ? "each file was read, and has the bytes that were delivered"
                        : "each file is listed with the size and digest that were delivered"));
    }

    /** The word that the report has for it. */
    public static String attentionOf(Alert.Kind kind) {
        return kind == Alert.Kind.OPENED_EARLY ? Attention.OPEN_EMBARGO.wire() : kind.wire();
    }

    private static String of(AuditResult.Cause cause) {
        return switch (cause) {
            case NOT_ACCEPTED -> "it is not accepted";
            case NOT_CONFIGURED -> "repositories.json has no member for this Repository";
            case TELLS_NOTHING ->
                "there is nothing to ask. NIHMS, file servers and some plug-ins do not tell what they hold";
        };
    }
}
