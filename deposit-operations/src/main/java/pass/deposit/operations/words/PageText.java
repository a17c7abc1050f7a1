package pass.deposit.operations.words;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pass.deposit.model.WireValue;
import pass.deposit.workflow.state.Resolution;

/**
 * Readies the text of a record for someone who has a browser and no shell. Records keep their text for good, in the words
 * of the release that wrote it, so it is changed here and not there.
 */
public final class PageText {
    private static final Pattern DECISION = Pattern.compile("(?s)as ([a-z-]+), (by .*)");

    private static final List<Map.Entry<Pattern, String>> CHANGES = List.of(
            change("^it is unknown whether the package arrived: ", ""),
            change("then run: refresh --uri=\\S*[^\\s.]", "then press Check status on that deposit’s page"),
            change("then run: retry --uri=\\S*[^\\s.]", "then press Retry"),
            change("To send it all the same, use retry --force", "IT can have it sent without that search"),
            change("and end the Deposit with resolve", "and settle the case on its page"),
            change("\\. Find it, and give it to resolve --as=delivered --item=", ""));

    /** A person's word, with their name, the address and their note as its detail. */
    public record Decision(Resolution as, String detail) {
        public String label() {
            return switch (as) {
                case DELIVERED -> "Marked as delivered";
                case NOT_DELIVERED -> "Marked as not delivered";
                case ACCEPTED -> "Marked as accepted";
                case REJECTED -> "Marked as rejected";
                case CLOSED -> "Case closed";
                case REOPENED -> "Case reopened";
                case LOCATED -> "Item’s address set";
            };
        }
    }

    private PageText() {}

    private static Map.Entry<Pattern, String> change(String from, String to) {
        return Map.entry(Pattern.compile(from), to);
    }

    public static String of(String recorded) {
        Optional<Decision> decision = decisionIn(recorded);
        if (decision.isPresent()) {
            return decision.get().label() + " " + decision.get().detail();
        }
        String text = recorded;
        for (Map.Entry<Pattern, String> change : CHANGES) {
            text = change.getKey().matcher(text).replaceAll(change.getValue());
        }
        return text;
    }

    public static Optional<Decision> decisionIn(String recorded) {
        Matcher parts = DECISION.matcher(recorded);
        return parts.matches()
                ? WireValue.parse(Resolution.class, parts.group(1)).map(as -> new Decision(as, parts.group(2)))
                : Optional.empty();
    }
}
