package pass.deposit.model.content;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a Submission's grants into the funding that a repository is told of. Every format reads them here. */
public final class Awards {
    private Awards() {}

    /**
     * Each award once, in the order given. A list of numbers becomes several awards, and a placeholder leaves the funder
     * with no number. Each has a number, a funder or both.
     */
    public static List<Award> distinct(List<Award> grants, Warnings warnings) {
        return distinct(
                grants,
                award -> award.funderName() == null
                        ? requireNonNullElse(award.funderKey(), "")
                        : ComparableName.key(award.funderName()),
                warnings);
    }

    /** The same, for a repository with its own idea of which awards have one funder. */
    public static List<Award> distinct(List<Award> grants, Function<Award, String> funder, Warnings warnings) {
        Map<List<String>, Award> listed = new LinkedHashMap<>();
        grants.stream()
                .flatMap(grant -> split(grant, warnings))
                .filter(award -> award.number() != null || award.funderName() != null || award.funderKey() != null)
                .forEach(award -> listed.merge(
                        List.of(funder.apply(award), number(award).identity()),
                        award,
                        (one, again) -> merge(one, again, warnings)));
        return List.copyOf(listed.values());
    }

    /** The funder and the number on one line, as in "Pond Institute: R01EY000617", for each award that has either. */
    public static List<String> statements(List<Award> grants, Warnings warnings) {
        return distinct(grants, warnings).stream()
                .map(award -> String.join(
                        ": ",
                        Stream.concat(Stream.ofNullable(award.funderName()), Stream.ofNullable(award.number()))
                                .toList()))
                .filter(line -> !line.isEmpty())
                .distinct()
                .toList();
    }

    private static Stream<Award> split(Award grant, Warnings warnings) {
        List<AwardNumber> numbers = grant.number() == null ? List.of() : AwardNumber.allIn(grant.number(), warnings);
        return numbers.isEmpty()
                ? Stream.of(numbered(grant, null))
                : numbers.stream().map(number -> numbered(grant, number.text()));
    }

    /** Keeps the first spelling that is beyond doubt, and the first PI. */
    private static Award merge(Award one, Award again, Warnings warnings) {
        if (!number(one).equals(number(again))) {
            warnings.add("Listed the grants " + Text.quoted(number(one).text()) + " and "
                    + Text.quoted(number(again).text()) + " as one.");
        }
        Award spelling = number(one).isDoubtful() && !number(again).isDoubtful() ? again : one;
        return numbered(one.pi() == null && again.pi() != null ? again : one, spelling.number());
    }

    private static AwardNumber number(Award award) {
        return new AwardNumber(requireNonNullElse(award.number(), ""));
    }

    private static Award numbered(Award grant, @Nullable String number) {
        return new Award(number, grant.funderName(), grant.funderKey(), grant.pi(), grant.coPis());
    }
}
