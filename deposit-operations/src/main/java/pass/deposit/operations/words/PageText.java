package pass.deposit.operations.words;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pass.deposit.model.WireValue;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.workflow.state.Resolution;

/**
 * Readies the text of a record for someone who has a browser and no shell. Records keep their text for good, in the words
 * of the release that wrote it, so it is changed here and not there.
 */
public final class PageText {
    private static final Pattern DECISION = Pattern.compile("(?s)as ([a-z-]+), (by .*)");

    private static final Pattern MATCH =
            Pattern.compile("(?:(this paper, from )|(?<=DOI, at |\\())(https?://\\S*[^\\s.)])");
    private static final List<Map.Entry<Pattern, String>> CHANGES = List.of(
            change("^it is unknown whether the package arrived: ", ""),
            change("^it is held as a possible duplicate, and was not sent\\. ", ""),
            change("^it was not sent, because duplicates is \"hold\" and ", ""),
            change("(?<=^|word: )http://dspace\\.org/state/in(review|progress)$", "in $1"),
            change("(?<=^|word: )http://dspace\\.org/state/(\\w+)$", "$1"),
            change("^[a-z-]+ no longer applies$", "what was found no longer applies"),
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

    /** A stretch of what is told of a possible duplicate. */
    public record Part(Kind kind, String text) {
        /** All but words are addresses. */
        public enum Kind {
            WORDS,
            SUBMISSION,
            ITEM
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

    /** Sets apart the other Submissions and the items that a report of a possible duplicate names, so that they can be links. */
    public static List<Part> matchesIn(String reported) {
        List<Part> parts = new ArrayList<>();
        Matcher match = MATCH.matcher(reported);
        int end = 0;
        while (match.find()) {
            parts.add(new Part(Part.Kind.WORDS, reported.substring(end, match.start(2))));
            parts.add(new Part(match.group(1) == null ? Part.Kind.ITEM : Part.Kind.SUBMISSION, match.group(2)));
            end = match.end();
        }
        parts.add(new Part(Part.Kind.WORDS, reported.substring(end)));
        return parts;
    }

    /** Whether it is the delivery that a person's word implies. That word has an entry of its own. */
    public static boolean isImplied(HistoryEntry entry) {
        return entry.event().equals("delivered") && entry.detail().equals("as a person has seen");
    }

    public static Optional<Decision> decisionIn(String recorded) {
        Matcher parts = DECISION.matcher(recorded);
        return parts.matches()
                ? WireValue.parse(Resolution.class, parts.group(1)).map(as -> new Decision(as, parts.group(2)))
                : Optional.empty();
    }
}
