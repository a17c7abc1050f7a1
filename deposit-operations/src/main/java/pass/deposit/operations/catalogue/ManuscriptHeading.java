package pass.deposit.operations.catalogue;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.AwardNumber;
import pass.deposit.model.content.Person;
import pass.deposit.operations.paper.Folding;
import pass.deposit.operations.paper.Funding;
import pass.deposit.operations.paper.FundingFilter;
import pass.deposit.operations.paper.Paper;

/**
 * What a manuscript is known by. All the cases of a Submission share one.
 *
 * @param id of the Submission, or of a resource whose Submission cannot be read
 * @param paper without its authors, of whom there may be thousands
 * @param words the title and all its people, folded for a search
 */
public record ManuscriptHeading(String id, @Nullable Paper paper, String words) {
    public static ManuscriptHeading unknown(String id) {
        return new ManuscriptHeading(id, null, "");
    }

    static ManuscriptHeading of(String id, Paper paper) {
        String words = Stream.concat(
                        Stream.ofNullable(paper.title()), paper.people().flatMap(ManuscriptHeading::namesOf))
                .flatMap(text -> Folding.spellings(text).stream())
                .distinct()
                .collect(joining(SearchQuery.BETWEEN, SearchQuery.BETWEEN, SearchQuery.BETWEEN));
        return new ManuscriptHeading(id, paper.withoutAuthors(), words);
    }

    /** An account's display name need not hold the family name. */
    private static Stream<String> namesOf(Person person) {
        return Stream.of(
                        person.plainName(),
                        person.display() == null ? null : person.last(),
                        person.email(),
                        person.orcid())
                .flatMap(Stream::ofNullable);
    }

    public @Nullable String title() {
        return paper == null ? null : paper.title();
    }

    public @Nullable String doi() {
        return paper == null ? null : paper.doi();
    }

    public @Nullable String submitter() {
        Person submitter = paper == null ? null : paper.submitter();
        return submitter == null ? null : submitter.plainName();
    }

    @Nullable
    Instant submittedAt() {
        return paper == null ? null : paper.submittedAt();
    }

    public List<Funding> funding() {
        return paper == null ? List.of() : paper.awards();
    }

    /** The awards' numbers. */
    public List<String> awards() {
        return funding().stream()
                .flatMap(funding -> Stream.ofNullable(funding.award().number()))
                .distinct()
                .sorted()
                .toList();
    }

    /** Whether one of its awards has one of these {@link FundingFilter#identitiesIn identities}. */
    public boolean hasAnyOf(Set<String> identities) {
        return awards().stream().anyMatch(number -> identities.contains(new AwardNumber(number).identity()));
    }

    /** Whether all that it links to could be read, so that a search which misses it is right to. */
    boolean isWhole() {
        return paper != null && paper.unreadable().isEmpty();
    }
}
