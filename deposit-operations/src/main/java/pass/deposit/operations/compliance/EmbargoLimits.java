package pass.deposit.operations.compliance;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Embargo;
import pass.deposit.model.Funder;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.WrittenDate;
import pass.deposit.operations.paper.Funding;
import pass.deposit.operations.paper.FundingFilter;
import pass.deposit.settings.Variables;

/** The longest embargo that the site says each funder allows. None is built in, and a paper beyond one is only flagged. */
public final class EmbargoLimits {
    public static final String PROPERTY = "pass.deposit.compliance.longest-embargo";

    private static final Pattern ENTRY = Pattern.compile(
            "(?iU)([^=]*[^=\\s])\\s*=\\s*([0-9]{1,3})\\s*(?:m|months?)?(?:\\s+from\\s+([0-9]{4}-[0-9]{2}-[0-9]{2}))?");

    private final List<Limit> limits;
    private final Map<FunderName, List<Limit>> byFunder = new ConcurrentHashMap<>();

    /** @param from the first day of submission to which it applies, or {@link LocalDate#MIN} */
    private record Limit(String funder, int months, LocalDate from) {
        String inWords() {
            return funder + ": " + length() + (from.equals(LocalDate.MIN) ? "" : " if submitted from " + from);
        }

        String length() {
            return months + (months == 1 ? " month" : " months");
        }
    }

    private record FunderName(
            @Nullable String name, @Nullable String key) {}

    private EmbargoLimits(List<Limit> limits) {
        this.limits = limits;
    }

    /** Reads entries such as {@code Pond Trust=12; Pond Trust=0 from 2030-07-01}. */
    public static EmbargoLimits read(Variables variables) {
        List<Limit> limits = new ArrayList<>();
        for (String entry : variables.optional(PROPERTY).orElse("").split("[;\\r\\n]", -1)) {
            if (!entry.isBlank()) {
                Limit limit = limit(entry.strip());
                if (limits.stream()
                        .anyMatch(known -> known.from().equals(limit.from())
                                && FundingFilter.isFunder(known.funder(), limit.funder(), limit.funder()))) {
                    throw Variables.mistake(
                            PROPERTY, Text.quoted(limit.funder()) + " has two limits for the same days");
                }
                limits.add(limit);
            }
        }
        return new EmbargoLimits(List.copyOf(limits));
    }

    private static Limit limit(String entry) {
        Matcher parts = ENTRY.matcher(entry);
        if (!parts.matches()) {
            throw Variables.mistake(
                    PROPERTY,
                    "expected FUNDER=MONTHS or FUNDER=MONTHS from YYYY-MM-DD, with semicolons between funders, found "
                            + Text.quoted(entry));
        }
        try {
            return new Limit(
                    parts.group(1).replaceFirst("^\"(.+)\"$", "$1"),
                    Integer.parseInt(parts.group(2)),
                    parts.group(3) == null ? LocalDate.MIN : LocalDate.parse(parts.group(3)));
        } catch (DateTimeParseException e) {
            throw Variables.mistake(PROPERTY, "there is no day " + parts.group(3) + ", in " + Text.quoted(entry));
        }
    }

    public boolean isEmpty() {
        return limits.isEmpty();
    }

    /** Each limit. It tells of one that has met no funder yet, since a typing error would otherwise flag nothing unseen. */
    List<String> inWords(boolean hasSeenAllPapers) {
        return limits.stream()
                .map(limit -> limit.inWords()
                        + (hasSeenAllPapers && byFunder.values().stream().noneMatch(met -> met.contains(limit))
                                ? " (no paper has a funder of this name)"
                                : ""))
                .toList();
    }

    /** Each limit, as it was understood. */
    public List<String> inWords() {
        return inWords(false);
    }

    /** How the embargo is, or may be, longer than the primary or the direct funder allows. */
    Optional<String> flag(
            Funding funding, Embargo embargo, @Nullable WrittenDate published, @Nullable LocalDate submitted) {
        Funder direct = funding.directFunder();
        return Stream.concat(
                        Stream.of(new FunderName(
                                funding.award().funderName(), funding.award().funderKey())),
                        Stream.ofNullable(direct).map(funder -> new FunderName(funder.name(), funder.localKey())))
                .flatMap(funder -> inForce(funder, submitted).stream())
                .min(Comparator.comparing(Limit::months))
                .flatMap(limit -> flag(limit, embargo, published, submitted));
    }

    /** A paper with no day of submission is taken to be older than any dated limit. */
    private Optional<Limit> inForce(FunderName funder, @Nullable LocalDate submitted) {
        return byFunder
                .computeIfAbsent(
                        funder,
                        unseen -> limits.stream()
                                .filter(limit -> FundingFilter.isFunder(limit.funder(), funder.name(), funder.key()))
                                .toList())
                .stream()
                .filter(limit -> !limit.from().isAfter(Objects.requireNonNullElse(submitted, LocalDate.MIN)))
                .max(Comparator.comparing(Limit::from).thenComparing(Limit::months, Comparator.reverseOrder()));
    }

    private static Optional<String> flag(
            Limit limit, Embargo embargo, @Nullable WrittenDate published, @Nullable LocalDate submitted) {
        String allowed = "the limit for " + limit.funder() + " is " + limit.length();
        if (!(embargo instanceof Embargo.Until until)) {
            return embargo instanceof Embargo.None
                    ? Optional.empty()
                    : Optional.of("Perhaps: " + allowed + ", and the embargo cannot be read");
        }
        if (published == null) {
            return submitted != null && !until.end().isAfter(submitted.plusMonths(limit.months()))
                    ? Optional.empty()
                    : Optional.of("Perhaps: " + allowed + " from publication, whose date PASS does not have");
        }
        if (!until.end().isAfter(published.earliest().plusMonths(limit.months()))) {
            return Optional.empty();
        }
        boolean isCertain = until.end().isAfter(published.latest().plusMonths(limit.months()));
        return Optional.of(
                (isCertain ? "Yes: " : "Perhaps: ") + allowed + " from publication (" + published.iso() + ")");
    }
}
