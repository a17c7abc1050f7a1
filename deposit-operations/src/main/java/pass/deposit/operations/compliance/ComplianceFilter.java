package pass.deposit.operations.compliance;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.operations.paper.DayRange;
import pass.deposit.operations.paper.FundingFilter;
import pass.deposit.store.SubmissionSearch;

/**
 * Which rows a report has.
 *
 * @param awards the identities of the awards that are asked for, if any are
 * @param inWords what was asked, for the report's heading
 */
public record ComplianceFilter(FundingFilter funding, Set<String> awards, DayRange days, String inWords) {
    private static final Pattern NUMBER = Pattern.compile("[1-9][0-9]*+");
    /** Copying from a page or a PDF can leave one of these among the digits, unseen. */
    private static final List<String> INVISIBLE =
            List.of("\u00AD", "\u200B", "\u200C", "\u200D", "\u200E", "\u200F", "\u2060", "\uFEFF");

    /** What is absent or blank stands for all. It throws what {@link FundingFilter#of} does. */
    public static ComplianceFilter of(
            @Nullable String award, @Nullable String funder, @Nullable String investigator, DayRange days) {
        String words = Stream.of(
                        part("award ", award),
                        part("funder ", funder),
                        part("investigator ", investigator),
                        Optional.ofNullable(days.from()).map(day -> "submitted from " + day),
                        Optional.ofNullable(days.to())
                                .map(day -> (days.from() == null ? "submitted " : "") + "up to " + day))
                .flatMap(Optional::stream)
                .collect(joining(", "));
        return new ComplianceFilter(
                FundingFilter.of(award, funder, investigator),
                award == null ? Set.of() : FundingFilter.identitiesIn(award),
                days,
                words.isEmpty() ? "All papers" : "Only " + words);
    }

    /** For papers that were chosen in another way. */
    public static ComplianceFilter of(FundingFilter funding, ZoneId zone) {
        return new ComplianceFilter(funding, Set.of(), new DayRange(null, null, zone), "Chosen papers");
    }

    /** Any other form, such as 01/02/2026, could mean two days. It throws {@link IllegalArgumentException} for those. */
    public static LocalDate day(String text) {
        if (!text.strip().matches("[0-9]{4}-[0-9]{2}-[0-9]{2}")) {
            throw new IllegalArgumentException(Text.quoted(text) + " is not a day such as 2026-05-31.");
        }
        try {
            return LocalDate.parse(text.strip());
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("There is no day " + text.strip() + ".", e);
        }
    }

    private static Optional<String> part(String name, @Nullable String value) {
        return Optional.ofNullable(value).filter(text -> !text.isBlank()).map(text -> name + Text.quoted(text));
    }

    /** As much of this as PASS's own search can answer. */
    SubmissionSearch search() {

        return new SubmissionSearch(
                awards.isEmpty()
                        ? null
                        : new SubmissionSearch.ByAward(
                                fragments(),
                                written -> !Collections.disjoint(awards, FundingFilter.identitiesIn(written))),
                days.start().orElse(null),
                days.end().orElse(null));
    }

    /** Every spelling of an award has each of its runs of digits, less their leading zeros. The longest finds fewest. */
    private List<String> fragments() {
        List<String> longest = awards.stream()
                .map(identity -> NUMBER.matcher(identity)
                        .results()
                        .map(MatchResult::group)
                        .max(Comparator.comparing(String::length))
                        .orElse(""))
                .toList();
        return longest.contains("")
                ? List.of()
                : Stream.concat(
                                longest.stream().flatMap(digits -> Stream.of(digits, fullWidth(digits))),
                                INVISIBLE.stream())
                        .toList();
    }

    private static String fullWidth(String digits) {
        return digits.chars()
                .mapToObj(digit -> Character.toString(digit - '0' + '０'))
                .collect(joining());
    }
}
