package pass.deposit.console.page;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.net.URI;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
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
public record ListAddress(Map<String, String> chosen) {
    private static final List<String> PARTS =
            List.of("q", "award", "funder", "repository", "status", "attention", "from", "to", "sort");
    private static final int LONGEST_QUERY = 500;

    static ListAddress of(Map<String, String> parameters) {
        Map<String, String> chosen = new HashMap<>();
        PARTS.forEach(name ->
                chosen.put(name, Text.brief(parameters.getOrDefault(name, "").strip(), LONGEST_QUERY)));
        chosen.values().removeIf(String::isEmpty);
        return new ListAddress(chosen);
    }

    public String part(String name) {
        return chosen.getOrDefault(name, "");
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
                    chosen.containsKey("repository") ? named : null,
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
                || chosen.containsKey("award")
                || chosen.containsKey("funder")
                || !found.stream().allMatch(one -> one.heading().hasAnyOf(awards))) {
            return this;
        }
        Map<String, String> byAward = new HashMap<>(chosen);
        byAward.put("award", part("q"));
        return new ListAddress(byAward);
    }

    public boolean isFiltered() {
        return chosen.keySet().stream().anyMatch(name -> !name.equals("sort"));
    }

    /** Whether more than the search's words has been chosen. */
    public boolean goesBeyondWords() {
        return chosen.keySet().stream().anyMatch(name -> !name.equals("q"));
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
        String first = at("/deposits");
        return first + (first.contains("?") ? "&" : "?") + "page=" + number;
    }

    private String oneOf(String name, List<String> known) {
        if (chosen.containsKey(name) && !known.contains(part(name))) {
            throw mistake(name, part(name), String.join(" or ", known));
        }
        return part(name);
    }

    private @Nullable LocalDate day(String name) {
        String value = chosen.get(name);
        if (value == null) {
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
