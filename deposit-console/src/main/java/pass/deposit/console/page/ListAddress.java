package pass.deposit.console.page;

import static java.util.stream.Collectors.toSet;

import java.net.URI;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import pass.deposit.model.WireValue;
import pass.deposit.model.content.Text;
import pass.deposit.operations.catalogue.CaseFilter;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.catalogue.ListStatus;
import pass.deposit.operations.catalogue.RepositoryStates.RepositoryState;
import pass.deposit.operations.paper.DayRange;
import pass.deposit.operations.paper.FundingFilter;

/** The state of the list, as its address holds it. Each part is empty unless it was chosen. */
public record ListAddress(QueryParts parts) {
    private static final List<String> PARTS =
            List.of("q", "award", "funder", "repository", "status", "attention", "from", "to", "sort");

    static ListAddress of(Map<String, String> parameters) {
        return new ListAddress(QueryParts.of(PARTS, parameters));
    }

    public String part(String name) {
        return parts.get(name);
    }

    /** A part that cannot be read is refused, since a list that ignored it would mislead. */
    CaseFilter filter(List<RepositoryState> repositories, ZoneId zone) {
        String status = oneOf(
                "status", Stream.of(ListStatus.values()).map(ListStatus::wire).toList());
        Set<URI> named = repositories.stream()
                .filter(repository -> repository.name().equals(part("repository")))
                .map(RepositoryState::id)
                .collect(toSet());
        try {
            return new CaseFilter(
                    part("q"),
                    FundingFilter.of(part("award"), part("funder"), null),
                    parts.has("repository") ? named : null,
                    WireValue.parse(ListStatus.class, status).orElse(null),
                    !oneOf("attention", List.of("yes")).isEmpty(),
                    new DayRange(day("from"), day("to"), zone),
                    oneOf("sort", List.of("newest", "oldest")).equals("oldest"));
        } catch (IllegalArgumentException e) {
            throw new PageException(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
        }
    }

    /** A report has a row for each award of a paper. A search for an award becomes the filter by it, which drops the others. */
    ListAddress forExportOf(List<CaseView> found) {
        Set<String> awards = FundingFilter.identitiesIn(part("q"));
        if (awards.isEmpty()
                || parts.has("award")
                || parts.has("funder")
                || !found.stream().allMatch(one -> one.heading().hasAnyOf(awards))) {
            return this;
        }
        return new ListAddress(parts.with("award", part("q")));
    }

    public boolean isFiltered() {
        return parts.hasAnyBut("sort");
    }

    /** Whether more than the search's words has been chosen. */
    public boolean goesBeyondWords() {
        return parts.hasAnyBut("q");
    }

    /** The path with this state as its query. */
    public String at(String path) {
        return parts.at(path);
    }

    public String page(int number) {
        return parts.page("/deposits", number);
    }

    private String oneOf(String name, List<String> known) {
        if (parts.has(name) && !known.contains(part(name))) {
            throw mistake(name, part(name), String.join(" or ", known));
        }
        return part(name);
    }

    private @Nullable LocalDate day(String name) {
        String value = part(name);
        if (value.isEmpty()) {
            return null;
        }
        try {
            if (value.matches("\\d{4}-\\d\\d-\\d\\d")) {
                return LocalDate.parse(value);
            }
        } catch (DateTimeParseException e) {
            throw mistake(name, value, "a day that exists");
        }
        throw mistake(name, value, "a day such as 2026-05-31");
    }

    static PageException mistake(String name, String value, String expected) {
        return new PageException(
                HttpStatus.BAD_REQUEST,
                "In the address, " + name + " is " + Text.quoted(value) + ". It must be " + expected + ".");
    }
}
