package pass.deposit.console.access;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pass.deposit.model.content.Text;

/** Who may enter, of all the people that an OpenID provider knows. */
public record AllowList(List<Rule> rules) {
    static final AllowList NOBODY = new AllowList(List.of());

    private static final String EMAIL = "email";
    private static final String FORMS =
            "List e-mail addresses, or claims such as groups=librarians, with commas between them";

    /** A value that a claim must have, or hold among its values. */
    public record Rule(String claim, String value, boolean needsVerifiedEmail) {
        boolean admits(Map<String, Object> claims) {
            // Some providers let people write any address into their profile.
            if (needsVerifiedEmail
                    && !String.valueOf(claims.get("email_verified")).equals("true")) {
                return false;
            }
            Object found = claims.get(claim);
            Stream<?> values = found instanceof Collection<?> several ? several.stream() : Stream.ofNullable(found);
            return values.map(String::valueOf)
                    .anyMatch(one -> claim.equals(EMAIL) ? sameAddress(one, value) : one.equals(value));
        }

        /** Only ASCII is folded, since Unicode's rules would let a look-alike letter pass. */
        private static boolean sameAddress(String one, String other) {
            return Pattern.compile(other, Pattern.LITERAL | Pattern.CASE_INSENSITIVE)
                    .matcher(one)
                    .matches();
        }
    }

    /** Throws {@link IllegalArgumentException} with the reason, also for a list that names nobody. */
    public static AllowList parse(String text) {
        List<Rule> rules = Stream.of(text.split("[,\\n]", -1))
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .map(AllowList::rule)
                .toList();
        if (rules.isEmpty()) {
            throw new IllegalArgumentException(
                    "it must say who may enter, or everyone whom the provider knows could. " + FORMS);
        }
        return new AllowList(rules);
    }

    private static Rule rule(String entry) {
        Matcher claim = Pattern.compile("([^=\\s@]+)\\s*=\\s*([^*]+)").matcher(entry);
        if (claim.matches()) {
            return new Rule(claim.group(1), claim.group(2), false);
        }
        if (entry.matches("[^\\s@*;=]+@[^\\s@*;=]+")) {
            return new Rule(EMAIL, entry, true);
        }
        throw new IllegalArgumentException(Text.quoted(entry) + " names nobody, and there are no wildcards. " + FORMS);
    }

    /** Whether the list has addresses which cannot let this person in, since the provider says nothing of verifying. */
    boolean lacksVerification(Map<String, Object> claims) {
        return claims.get("email_verified") == null && rules.stream().anyMatch(Rule::needsVerifiedEmail);
    }

    boolean admits(Map<String, Object> claims) {
        return rules.stream().anyMatch(rule -> rule.admits(claims));
    }
}
