package pass.deposit.operations.paper;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableSet;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Funder;
import pass.deposit.model.content.AwardNumber;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.metadata.Orcids;

/** Selects awards by number, funder and investigator. Each matches whole, in any spelling, and never as part of another. */
public final class FundingFilter {
    public static final FundingFilter ANY = of(null, null, null);

    private static final Pattern IN_BRACKETS = Pattern.compile("([^(]++)\\(([A-Z][A-Za-z]?[A-Z]\\w{0,8})\\)");

    private final List<Predicate<Funding>> conditions;

    private final Asked asked;

    /** The conditions as they were written. Each is empty unless it was given. */
    public record Asked(String award, String funder, String investigator) {}

    private FundingFilter(Asked asked, List<Predicate<Funding>> conditions) {
        this.asked = asked;
        this.conditions = conditions;
    }

    /**
     * What is absent or blank stands for all.
     *
     * @param award a number, or a list of which any will do
     * @param funder the primary or the direct one: its name, the short name in brackets after that, or its key in PASS
     * @param investigator a PI or a co-PI: whole words of the name, the name with initials, the address or the ORCID
     * @throws IllegalArgumentException if the award is no number, in words for the one who gave it
     */
    public static FundingFilter of(@Nullable String award, @Nullable String funder, @Nullable String investigator) {
        return new FundingFilter(
                new Asked(
                        given(award).collect(joining()),
                        given(funder).collect(joining()),
                        given(investigator).collect(joining())),
                Stream.of(
                                given(award).map(FundingFilter::hasNumber),
                                given(funder).map(FundingFilter::hasFunder),
                                given(investigator).map(FundingFilter::hasInvestigator))
                        .flatMap(condition -> condition)
                        .toList());
    }

    public Asked asked() {
        return asked;
    }

    /** Whether it selects everything, papers with no award too. */
    public boolean isAny() {
        return conditions.isEmpty();
    }

    public boolean admits(Funding award) {
        return conditions.stream().allMatch(condition -> condition.test(award));
    }

    /** Whether one and the same award of a paper meets all the conditions. */
    public boolean admitsAny(List<Funding> awards) {
        return isAny() || awards.stream().anyMatch(this::admits);
    }

    /** What is equal for all spellings of each award that is written here. */
    public static Set<String> identitiesIn(String written) {
        return AwardNumber.allIn(written, new Warnings()).stream()
                .map(AwardNumber::identity)
                .filter(identity -> !identity.isEmpty())
                .collect(toUnmodifiableSet());
    }

    private static Stream<String> given(@Nullable String text) {
        return Stream.ofNullable(text).map(String::strip).filter(stripped -> !stripped.isEmpty());
    }

    private static Predicate<Funding> hasNumber(String written) {
        Set<String> wanted = identitiesIn(written);
        if (wanted.isEmpty()) {
            throw new IllegalArgumentException(Text.quoted(written) + " is not an award's number.");
        }
        return funding -> {
            String number = funding.award().number();
            return number != null && wanted.contains(new AwardNumber(number).identity());
        };
    }

    private static Predicate<Funding> hasFunder(String written) {
        return funding -> {
            Funder direct = funding.directFunder();
            return isFunder(
                            written,
                            funding.award().funderName(),
                            funding.award().funderKey())
                    || (direct != null && isFunder(written, direct.name(), direct.localKey()));
        };
    }

    /** Whether what someone has written means the funder that has this name and this key in PASS. */
    public static boolean isFunder(String written, @Nullable String name, @Nullable String key) {
        return (name != null && !Collections.disjoint(namesIn(written), namesIn(name)))
                || (key != null
                        && (key.equalsIgnoreCase(written)
                                || key.substring(key.lastIndexOf(':') + 1).equalsIgnoreCase(written)));
    }

    /** "Pond Institute (PI)" is known as the whole, as "Pond Institute" and as "PI". */
    private static Set<String> namesIn(String funder) {
        Matcher both = IN_BRACKETS.matcher(funder);
        return (both.matches() ? Stream.of(funder, both.group(1), both.group(2)) : Stream.of(funder))
                .flatMap(name -> Folding.spellings(name.replace("&", " and ")).stream())
                .map(words -> words.replaceFirst("^the ", "").replace(" ", ""))
                .filter(name -> !name.isEmpty())
                .collect(toUnmodifiableSet());
    }

    private static Predicate<Funding> hasInvestigator(String written) {
        Predicate<Person> isWanted = isNamedBy(written);
        return award -> award.investigators().anyMatch(isWanted);
    }

    private static Predicate<Person> isNamedBy(String written) {
        if (written.contains("@")) {
            String address = written.toLowerCase(Locale.ROOT).replaceFirst("^mailto:", "");
            return person -> address.equalsIgnoreCase(person.email());
        }
        String orcid = Orcids.read(written, new Warnings());
        if (orcid != null) {
            return person -> orcid.equals(person.orcid());
        }
        List<List<String>> wanted = Folding.spellings(written).stream()
                .map(words -> List.of(words.split(" ")))
                .toList();
        Person named = Person.named(written);
        return person -> wanted.stream().anyMatch(wordsOf(person)::containsAll) || named.seemsToBe(person);
    }

    private static Set<String> wordsOf(Person person) {
        return Stream.of(person.first(), person.middle(), person.last(), person.display())
                .filter(Objects::nonNull)
                .flatMap(name -> Folding.spellings(name).stream())
                .flatMap(words -> Stream.of(words.split(" ")))
                .filter(word -> !word.isEmpty())
                .collect(toUnmodifiableSet());
    }
}
