package pass.deposit.transport.invenio;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pass.deposit.model.content.Text;
import tools.jackson.databind.JsonNode;

/** A curator's reason, without their name or anybody's address: every user of PASS may read what is kept of it. */
final class CuratorWords {
    private static final int READ_LENGTH = 2000;
    private static final Pattern ADDRESS = Pattern.compile("[^\\s<(@]{1,64}@[^\\s@]{0,250}[\\p{L}\\p{N}]");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}]{2,}");

    private CuratorWords() {}

    /** The first comment that says anything, of a review's events whose authors have been expanded. */
    static Optional<String> firstComment(List<JsonNode> events) {
        Set<String> names = events.stream()
                .map(event -> event.at("/expanded/created_by"))
                .filter(author -> !author.path("is_current_user").asBoolean(false))
                .flatMap(author -> Stream.of(author.path("username"), author.at("/profile/full_name")))
                .flatMap(name -> WORD.matcher(name.asString("")).results().map(MatchResult::group))
                .collect(toSet());
        return events.stream()
                .filter(event -> event.path("type").asString("").equals("C"))
                .map(comment -> withoutAddresses(
                        Html.text(comment.at("/payload/content").asString(""))))
                .map(words -> WORD.matcher(words).replaceAll(word -> names.contains(word.group()) ? "[name]" : "$0"))
                .map(words -> words.replaceAll("\\[name](?:[ ,-]{1,2}\\[name]){1,9}", "[name]"))
                .filter(words -> !words.isEmpty())
                .findFirst();
    }

    static String withoutAddresses(String words) {
        return ADDRESS.matcher(Text.brief(words, READ_LENGTH)).replaceAll("[address]");
    }
}
