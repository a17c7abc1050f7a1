package pass.deposit.console.page;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import pass.deposit.model.content.Text;
import pass.deposit.operations.compliance.ComplianceFilter;
import pass.deposit.operations.compliance.ComplianceTotals;
import pass.deposit.operations.compliance.CountLinks;
import pass.deposit.operations.paper.DayRange;

/** The state of the compliance page, as its address holds it: the filter, and the count whose list is open. */
public record ComplianceAddress(Map<String, String> chosen) implements CountLinks {
    private static final List<String> FILTER = List.of("award", "funder", "investigator", "from", "to");
    private static final List<String> PARTS = List.of("award", "funder", "investigator", "from", "to", "of", "count");
    private static final int LONGEST = 500;

    static ComplianceAddress of(Map<String, String> parameters) {
        Map<String, String> chosen = new HashMap<>();
        PARTS.forEach(name ->
                chosen.put(name, Text.brief(parameters.getOrDefault(name, "").strip(), LONGEST)));
        chosen.values().removeIf(String::isEmpty);
        ComplianceAddress address = new ComplianceAddress(chosen);
        if (chosen.containsKey("count") && address.count().isEmpty()) {
            throw new PageException(
                    HttpStatus.BAD_REQUEST,
                    "In the address, " + Text.quoted(address.part("count")) + " is none of the counts.");
        }
        return address;
    }

    public String part(String name) {
        return chosen.getOrDefault(name, "");
    }

    /** It throws {@link IllegalArgumentException}, in words for the person, since a list that ignored a part would mislead. */
    ComplianceFilter filter(ZoneId zone) {
        return ComplianceFilter.of(
                part("award"), part("funder"), part("investigator"), new DayRange(day("from"), day("to"), zone));
    }

    Optional<ComplianceTotals.Count> count() {
        return ComplianceTotals.allCounts().stream()
                .filter(count -> count.name().equals(part("count")))
                .findFirst();
    }

    public boolean isFiltered() {
        return FILTER.stream().anyMatch(chosen::containsKey);
    }

    /** Whether one count's list is open. */
    public boolean isOneCount() {
        return chosen.containsKey("of") || chosen.containsKey("count");
    }

    /** The path with this state as its query. */
    public String at(String path) {
        String query = PARTS.stream()
                .filter(chosen::containsKey)
                .map(name -> name + "=" + PageLinks.encoded(part(name)))
                .collect(joining("&"));
        return query.isEmpty() ? path : path + "?" + query;
    }

    public String page(int number) {
        return at("/compliance") + (chosen.isEmpty() ? "?" : "&") + "page=" + number + "#list";
    }

    @Override
    public String to(String funderGroup, String count) {
        Map<String, String> other = new HashMap<>(chosen);
        other.put("of", funderGroup);
        other.put("count", count);
        other.values().removeIf(String::isEmpty);
        return new ComplianceAddress(other).at("/compliance") + "#list";
    }

    private @Nullable LocalDate day(String name) {
        return chosen.containsKey(name) ? ComplianceFilter.day(part(name)) : null;
    }
}
