package pass.deposit.model.metadata;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Journal;
import pass.deposit.model.content.Issn;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;
import tools.jackson.databind.JsonNode;

/** Gathers a journal's ISSNs from every place where they have been written. The first type given for a number wins. */
final class Issns {
    private static final Pattern NUMBER =
            Pattern.compile("(?i)(?:[ep]?-?issn:? ?)?([0-9]{4}) ?\\p{Pd}? ?([0-9]{3}[0-9x])");

    private final Map<String, Issn.Type> found = new LinkedHashMap<>();
    private final Warnings warnings;

    private Issns(Warnings warnings) {
        this.warnings = warnings;
    }

    static List<Issn> read(MetadataBlob blob, PublicationRecords records, Warnings warnings) {
        Issns issns = new Issns(warnings);
        issns.addFrom(blob);
        if (issns.found.values().stream().allMatch(type -> type == Issn.Type.UNKNOWN)) {
            records.journal().ifPresent(issns::addFrom);
        }
        return issns.found.entrySet().stream()
                .map(issn -> new Issn(issn.getKey(), issn.getValue()))
                .toList();
    }

    private void addFrom(MetadataBlob blob) {
        for (JsonNode entry : MetadataBlob.elements(blob.node("issns"))) {
            if (entry.isObject()) {
                add(blob.line(entry.path("issn"), "issns"), blob.line(entry.path("pubType"), "issns"));
            } else {
                Optional.ofNullable(blob.line(entry, "issns")).ifPresent(this::addPrefixed);
            }
        }
        for (Map.Entry<String, JsonNode> entry : blob.node("issn-map").properties()) {
            JsonNode types = entry.getValue().path("pub-type");
            add(entry.getKey(), blob.line(types.isArray() ? types.path(0) : types, "issn-map"));
        }
        for (JsonNode list : MetadataBlob.elements(blob.node("ISSN"))) {
            Arrays.stream(requireNonNullElse(blob.line(list, "ISSN"), "").split("[,;]", -1))
                    .filter(number -> !number.isBlank())
                    .forEach(number -> add(number, null));
        }
    }

    /** If the metadata has numbers, the Journal only supplies their types: it may be another journal altogether. */
    private void addFrom(Journal journal) {
        Map<String, Issn.Type> before = Map.copyOf(found);
        journal.issns().forEach(this::addPrefixed);
        if (!before.isEmpty()) {
            found.keySet().retainAll(before.keySet());
        }
        if (!found.equals(before)) {
            warnings.add("The metadata has no ISSN with a type, so that was taken from PASS's Journal.");
        }
    }

    private void addPrefixed(String text) {
        int colon = text.indexOf(':');
        add(text.substring(colon + 1), colon < 0 ? null : text.substring(0, colon));
    }

    private void add(@Nullable String number, @Nullable String type) {
        Matcher parts = NUMBER.matcher(requireNonNullElse(number, "").strip());
        if (parts.matches()) {
            found.merge(
                    parts.group(1) + "-" + parts.group(2).toUpperCase(Locale.ROOT),
                    type(type),
                    (first, later) -> first == Issn.Type.UNKNOWN ? later : first);
        } else {
            warnings.add(
                    number == null
                            ? "Left out an ISSN that has no number."
                            : "Left out the ISSN " + Text.quoted(number) + ": an ISSN looks like 1234-567X.");
        }
    }

    private static Issn.Type type(@Nullable String word) {
        return switch (requireNonNullElse(word, "").strip().toLowerCase(Locale.ROOT)) {
            case "print", "ppub" -> Issn.Type.PRINT;
            case "online", "electronic", "epub" -> Issn.Type.ELECTRONIC;
            default -> Issn.Type.UNKNOWN;
        };
    }
}
