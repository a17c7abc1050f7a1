package pass.deposit.model.content;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import pass.deposit.model.content.ComparableName.Match;

/** Makes lists of contributors. Two are merged only on evidence, since losing an author is worse than listing one twice. */
public final class Contributors {
    private Contributors() {}

    /**
     * The authors without repeats. An equal name is evidence for an organisation, but not for a person: a large paper has
     * several Wei Wang. An equal ORCID needs a name that agrees, since publishers sometimes give two authors the same one.
     */
    public static List<Person> distinct(List<Person> authors, Warnings warnings) {
        Map<String, Person> byEvidence = new HashMap<>();
        Set<String> names = new HashSet<>();
        Set<String> namesWithNoOrcid = new HashSet<>();
        List<Person> kept = new ArrayList<>();
        List<String> merged = new ArrayList<>();
        List<String> doubtful = new ArrayList<>();
        for (Person author : authors) {
            String name = author.reversedName();
            String evidence = author.organisation() ? name : author.orcid();
            Person earlier = evidence == null ? null : byEvidence.putIfAbsent(evidence, author);
            if (earlier != null && ComparableName.of(earlier).compareNames(ComparableName.of(author)) != Match.NONE) {
                merged.add(name);
                continue;
            }
            kept.add(author);
            if (!names.add(name) && (author.orcid() == null || namesWithNoOrcid.contains(name))) {
                doubtful.add(name);
            }
            if (author.orcid() == null) {
                namesWithNoOrcid.add(name);
            }
        }
        warnings.addForAll("Listed once each author who was given twice", merged);
        warnings.addForAll("Kept all the authors of one name, since no ORCID shows that they are one person", doubtful);
        return withOwnOrcids(kept, warnings);
    }

    /** The authors, then each PI and co-PI who is not among them. An author stands for one investigator at most. */
    public static List<Person> withInvestigators(List<Person> authors, List<Award> awards, Warnings warnings) {
        List<ComparableName> unlisted = investigators(awards);
        List<ComparableName> candidates = new ArrayList<>(authors.stream()
                .map(ComparableName::of)
                .filter(author -> unlisted.stream().anyMatch(other -> author.compare(other) != Match.NONE))
                .toList());
        List<String> guessed = new ArrayList<>();
        for (Match strength : List.of(Match.ORCID, Match.NAME, Match.INITIALS)) {
            for (ComparableName author : List.copyOf(candidates)) {
                List<ComparableName> matches = unlisted.stream()
                        .filter(investigator -> author.compare(investigator) == strength)
                        .toList();
                // I. Varga could be either of Ines and Ivan Varga, so both are listed.
                if (matches.size() == 1 || (matches.size() > 1 && strength != Match.INITIALS)) {
                    unlisted.remove(matches.get(0));
                    candidates.remove(author);
                    if (strength == Match.INITIALS) {
                        guessed.add(author.person().plainName() + " = "
                                + matches.get(0).person().plainName());
                    }
                }
            }
        }
        warnings.addForAll("Took an author and a grant's investigator for one person, by their initials", guessed);
        return Stream.concat(authors.stream(), unlisted.stream().map(ComparableName::person))
                .toList();
    }

    /** Whether a written name is the one that these parts make, and nobody else's too. Case and accents do not count. */
    public static boolean agree(String written, Person parts) {
        String name = ComparableName.key(written);
        String given = ComparableName.key(parts.first());
        String family = ComparableName.key(parts.last());
        return name.equals(family + given)
                || (!NameList.mayBeSeveral(written)
                        && name.contains(family)
                        && (name.contains(given) || Person.named(written).seemsToBe(parts)));
    }

    /** An ORCID that two people have is wrong for at least one, and nothing says for which. */
    private static List<Person> withOwnOrcids(List<Person> authors, Warnings warnings) {
        Set<String> seen = new HashSet<>();
        Set<String> shared = new LinkedHashSet<>();
        authors.stream()
                .map(Person::orcid)
                .filter(Objects::nonNull)
                .filter(orcid -> !seen.add(orcid))
                .forEach(shared::add);
        warnings.addForAll("Left out each ORCID that is given for two different authors", shared);
        return authors.stream()
                .map(one -> shared.contains(one.orcid())
                        ? new Person(
                                one.first(),
                                one.middle(),
                                one.last(),
                                one.display(),
                                one.email(),
                                one.suffix(),
                                null,
                                false)
                        : one)
                .toList();
    }

    private static List<ComparableName> investigators(List<Award> awards) {
        List<ComparableName> distinct = new ArrayList<>();
        awards.stream()
                .flatMap(award -> Stream.concat(Stream.ofNullable(award.pi()), award.coPis().stream()))
                .distinct()
                .map(ComparableName::of)
                .forEach(investigator -> {
                    if (distinct.stream().noneMatch(earlier -> areOneUser(earlier, investigator))) {
                        distinct.add(investigator);
                    }
                });
        return distinct;
    }

    private static boolean areOneUser(ComparableName one, ComparableName other) {
        Match match = one.compare(other);
        String email = one.person().email();
        if (email == null || other.person().email() == null || match == Match.ORCID) {
            return match.compareTo(Match.NAME) >= 0;
        }
        return match != Match.NONE && email.equalsIgnoreCase(other.person().email());
    }
}
