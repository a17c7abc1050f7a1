package pass.deposit.console.page;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpStatus;
import pass.deposit.model.content.Text;
import pass.deposit.operations.catalogue.CaseFilter;
import pass.deposit.operations.report.ReportRequest;

/** The state of the list, as its address holds it. Each part is empty unless it was chosen. */
public record ListAddress(Map<String, String> chosen) {
    private static final List<String> PARTS = List.of("q", "repository", "status", "attention", "from", "to", "sort");
    private static final int LONGEST_QUERY = 500;

    static ListAddress of(Map<String, String> parameters) {
        Map<String, String> chosen = new HashMap<>();
        PARTS.forEach(name -> chosen.put(name, parameters.getOrDefault(name, "").strip()));
        chosen.put("q", Text.brief(parameters.getOrDefault("q", "").strip(), LONGEST_QUERY));
        chosen.values().removeIf(String::isEmpty);
        return new ListAddress(chosen);
    }

    public String part(String name) {
        return chosen.getOrDefault(name, "");
    }

    /** A part that cannot be read is refused, since a list that ignored it would mislead. */
    CaseFilter filter(ZoneId zone) {
        return new CaseFilter(
                part("q"),
                part("repository"),
                oneOf("status", ReportRequest.STATUSES),
                !oneOf("attention", List.of("yes")).isEmpty(),
                part("from").isEmpty() ? null : day("from").atStartOfDay(zone).toInstant(),
                part("to").isEmpty()
                        ? null
                        : day("to").plusDays(1).atStartOfDay(zone).toInstant(),
                oneOf("sort", List.of("newest", "oldest")).equals("oldest"));
    }

    public boolean isFiltered() {
        return chosen.keySet().stream().anyMatch(name -> !name.equals("sort"));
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

    private LocalDate day(String name) {
        String value = part(name);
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
