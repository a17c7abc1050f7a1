package pass.deposit.console.page;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pass.deposit.model.content.Text;

/** The parameters of an address that a page knows, in the page's order. Each is empty unless it was chosen. */
public record QueryParts(List<String> names, Map<String, String> chosen) {
    private static final int LONGEST = 500;

    static QueryParts of(List<String> names, Map<String, String> parameters) {
        Map<String, String> chosen = new HashMap<>();
        names.forEach(name ->
                chosen.put(name, Text.brief(parameters.getOrDefault(name, "").strip(), LONGEST)));
        chosen.values().removeIf(String::isEmpty);
        return new QueryParts(names, chosen);
    }

    String get(String name) {
        return chosen.getOrDefault(name, "");
    }

    boolean has(String name) {
        return chosen.containsKey(name);
    }

    boolean hasAnyBut(String... others) {
        return !List.of(others).containsAll(chosen.keySet());
    }

    QueryParts with(String name, String value) {
        Map<String, String> changed = new HashMap<>(chosen);
        changed.put(name, value);
        changed.values().removeIf(String::isEmpty);
        return new QueryParts(names, changed);
    }

    /** The path with these parts as its query. */
    String at(String path) {
        String query = names.stream()
                .filter(this::has)
                .map(name -> name + "=" + PageLinks.encoded(get(name)))
                .collect(joining("&"));
        return query.isEmpty() ? path : path + "?" + query;
    }

    String page(String path, int number) {
        return at(path) + (chosen.isEmpty() ? "?" : "&") + "page=" + number;
    }
}
