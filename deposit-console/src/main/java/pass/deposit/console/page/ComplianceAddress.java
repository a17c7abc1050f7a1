package pass.deposit.console.page;

import java.time.LocalDate;
import java.time.ZoneId;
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
public record ComplianceAddress(QueryParts parts) implements CountLinks {

    private static final List<String> PARTS = List.of("award", "funder", "investigator", "from", "to", "of", "count");

    static ComplianceAddress of(Map<String, String> parameters) {
        ComplianceAddress address = new ComplianceAddress(QueryParts.of(PARTS, parameters));
        if (address.parts.has("count") && address.count().isEmpty()) {
            throw new PageException(
                    HttpStatus.BAD_REQUEST,
                    "In the address, " + Text.quoted(address.part("count")) + " is none of the counts.");
        }
        return address;
    }

    public String part(String name) {
        return parts.get(name);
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
        return parts.hasAnyBut("of", "count");
    }

    /** Whether one count's list is open. */
    public boolean isOneCount() {
        return parts.has("of") || parts.has("count");
    }

    /** The path with this state as its query. */
    public String at(String path) {
        return parts.at(path);
    }

    public String page(int number) {
        return parts.page("/compliance", number) + "#list";
    }

    @Override
    public String to(String funderGroup, String count) {
        return parts.with("of", funderGroup).with("count", count).at("/compliance") + "#list";
    }

    private @Nullable LocalDate day(String name) {
        return parts.has(name) ? ComplianceFilter.day(part(name)) : null;
    }
}
