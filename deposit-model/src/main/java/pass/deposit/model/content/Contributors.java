package pass.deposit.model.content;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import pass.deposit.model.content.Identity.Match;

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
            if (earlier != null && Identity.of(earlier).compareNames(Identity.of(author)) != Match.NONE) {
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
        return List.copyOf(kept);
    }

    /** The authors, then each PI and co-PI who is not among them. An author stands for one investigator at most. */
    public static List<Person> withInvestigators(List<Person> authors, List<Award> awards, Warnings warnings) {
        List<Identity> unlisted = investigators(awards);
        List<Identity> candidates = new ArrayList<>(authors.stream()
                .map(Identity::of)
                .filter(author -> unlisted.stream().anyMatch(other -> author.compare(other) != Match.NONE))
                .toList());
        List<String> guessed = new ArrayList<>();
        for (Match strength : List.of(Match.ORCID, Match.NAME, Match.INITIALS)) {
            for (Identity author : List.copyOf(candidates)) {
                List<Identity> matches = unlisted.stream()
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
        return Stream.concat(authors.stream(), unlisted.stream().map(Identity::person))
                .toList();
    }

    /** Whether a written name has this part in it. Case and accents do not count. */
    public static boolean mentions(String name, String part) {
        return name.endsWith(part)
                || name.length() > NameParser.LONGEST
                || Identity.key(name).contains(Identity.key(part));
    }

    private static List<Identity> investigators(List<Award> awards) {
        List<Identity> distinct = new ArrayList<>();
        awards.stream()
                .flatMap(award -> Stream.concat(Stream.ofNullable(award.pi()), award.coPis().stream()))
                .distinct()
                .map(Identity::of)
                .forEach(investigator -> {
                    if (distinct.stream().noneMatch(earlier -> areOneUser(earlier, investigator))) {
                        distinct.add(investigator);
                    }
                });
        return distinct;
    }

    private static boolean areOneUser(Identity one, Identity other) {
        Match match = one.compare(other);
        String email = one.person().email();
        if (email == null || other.person().email() == null || match == Match.ORCID) {
            return match.compareTo(Match.NAME) >= 0;
        }
        return match != Match.NONE && email.equalsIgnoreCase(other.person().email());
    }
}
