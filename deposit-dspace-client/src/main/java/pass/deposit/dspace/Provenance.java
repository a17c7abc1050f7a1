package pass.deposit.dspace;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import pass.deposit.model.content.Text;

/** DSpace's notes on an item, oldest first. They name people, and those names and addresses are not ours to keep. */
public record Provenance(List<String> notes) {
    private static final String REJECTION = "Rejected by ";
    private static final String REASON = "reason:";
    private static final Pattern TIME = Pattern.compile("on \\d{4}-\\S{1,40} \\(GMT\\)$");
    private static final Pattern ADDRESS =
            Pattern.compile("[\\p{L}\\p{N}._+'-]{1,64}@[\\p{L}\\p{N}.-]{0,254}[\\p{L}\\p{N}]");
    private static final Pattern PERSON = Pattern.compile(
            "(?i)\\b(submitted|rejected|archive|withdrawn|reinstated) by [^\\n]{1,200}?(?:\\([^()\\s]{1,320}\\)|(?=, reason:))");

    /** DSpace puts an item that was sent back among the drafts, and only these notes tell them apart. */
    public boolean wasSubmitted() {
        return notes.stream().anyMatch(note -> note.contains("Submitted by") || note.contains(REJECTION));
    }

    /** The reviewer's reason alone, if the latest note is a rejection. */
    public Optional<String> rejection() {
        String note = notes.isEmpty() ? "" : notes.get(notes.size() - 1);
        int start = note.indexOf(REJECTION);
        if (start < 0) {
            return Optional.empty();
        }
        int label = note.indexOf(REASON, start);
        String reason = label < 0 ? "" : note.substring(label + REASON.length()).strip();
        String reviewer = note.substring(start + REJECTION.length(), label < 0 ? note.length() : label)
                .replaceFirst("(?s)(\\(|,\\s*+$).*", "")
                .strip();
        reason = withoutPeople(TIME.matcher(reason).replaceFirst(""));
        // A reviewer may sign the reason.
        if (reviewer.length() > 2) {
            reason = reason.replace(reviewer, "the reviewer");
        }
        return Optional.of(reason.isBlank() ? "none was given" : Text.brief(reason.strip(), 1500));
    }

    /** Text from DSpace, less every mail address and the names in any note that it quotes. */
    public static String withoutPeople(String text) {
        return ADDRESS.matcher(PERSON.matcher(text).replaceAll("$1 by someone")).replaceAll("(address left out)");
    }
}
