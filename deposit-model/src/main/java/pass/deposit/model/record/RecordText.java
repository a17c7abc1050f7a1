package pass.deposit.model.record;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pass.deposit.model.content.Text;

/** Readies text for the record, which every user of pass-core can read, and from which the log is written. */
final class RecordText {
    private static final int LONGEST = 2_000;
    private static final int MOST_WARNINGS = 50;
    private static final Pattern MAIL_ADDRESS =
            Pattern.compile("(?U)(?<![\\w.%+'-])[\\w.%+'-]{1,64}@[\\w-]{1,63}(?:\\.[\\w-]{1,63}){0,8}\\.\\p{L}{2,24}");

    private RecordText() {}

    static String cut(String text) {
        return Text.brief(text, LONGEST);
    }

    /** For what a repository or a Submission has said, which may hold somebody's mail address. */
    static String quoted(String text) {
        return cut(MAIL_ADDRESS.matcher(text).replaceAll("[address]"));
    }

    static List<String> warnings(List<String> all) {
        Stream<String> more = all.size() > MOST_WARNINGS
                ? Stream.of("And " + (all.size() - MOST_WARNINGS) + " more warnings.")
                : Stream.empty();
        return Stream.concat(all.stream().limit(MOST_WARNINGS).map(RecordText::quoted), more)
                .toList();
    }
}
