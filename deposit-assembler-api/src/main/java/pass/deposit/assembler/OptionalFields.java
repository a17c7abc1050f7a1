package pass.deposit.assembler;

import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Awards;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Issn;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.Warnings;
import pass.deposit.settings.Setting;

/**
 * Where a binding sends the values that a DSpace need not have a place for: funding, ISSNs, ORCIDs and the licence. No
 * Deposit fails for the lack of one of these fields.
 *
 * @param sponsorship null if funding is not sent
 * @param orcid null if ORCIDs are not sent
 */
public record OptionalFields(
        @Nullable String sponsorship,
        @Nullable String orcid,
        @Nullable Licence licence) {
    public static final String SPONSORSHIP_KEY = "sponsorship-field";
    public static final String ORCID_KEY = "orcid-field";

    private static final String SPONSORSHIP = "dc.description.sponsorship";
    private static final String ISSN = "dc.identifier.issn";
    private static final String RIGHTS = "dc.rights";
    private static final String RIGHTS_URI = "dc.rights.uri";

    public static OptionalFields in(Setting binding) {
        return new OptionalFields(
                binding.get(SPONSORSHIP_KEY).isPresent() ? field(binding.get(SPONSORSHIP_KEY)) : SPONSORSHIP,
                binding.get(ORCID_KEY).isPresent() ? field(binding.get(ORCID_KEY)) : null,
                Licence.in(binding).orElse(null));
    }

    private static @Nullable String field(Setting setting) {
        String name = setting.asText();
        if (name.equalsIgnoreCase("false")) {
            return null;
        }
        if (!name.matches(DublinCore.FIELD_NAME)) {
            throw setting.unexpected("schema.element, schema.element.qualifier, or false to send nothing");
        }
        if (DublinCore.CORE_FIELDS.contains(name)) {
            throw setting.mistake(name + " holds something else. Name another field");
        }
        return name;
    }

    /** The field of each kind of value that is sent, by the words for that kind. */
    public Map<String, String> byKind() {
        Map<String, String> fields = new LinkedHashMap<>();
        Optional.ofNullable(sponsorship).ifPresent(field -> fields.put("funding", field));
        fields.put("ISSNs", ISSN);
        Optional.ofNullable(orcid).ifPresent(field -> fields.put("ORCIDs", field));
        Optional.ofNullable(licence).map(Licence::text).ifPresent(text -> fields.put("the licence's text", RIGHTS));
        Optional.ofNullable(licence).map(Licence::uri).ifPresent(uri -> fields.put("the licence's URI", RIGHTS_URI));
        return fields;
    }

    public Set<String> names() {
        return new LinkedHashSet<>(byKind().values());
    }

    /** Says where each kind of value will go, in a repository that lacks these fields. */
    public String describe(Set<String> lacking) {
        List<String> parts = new ArrayList<>();
        byKind().forEach((kind, field) ->
                parts.add(kind + (lacking.contains(field) ? " nowhere (no " + field + ")" : " in " + field)));
        if (sponsorship == null) {
            parts.add("no funding");
        }
        if (orcid == null) {
            parts.add("no ORCIDs (" + ORCID_KEY + " is not set)");
        }
        return String.join(", ", parts);
    }

    /** An ORCID is written with its author's name, since the order of another field's values is nothing to rely on. */
    void addTo(
            Map<String, List<String>> fields, DepositSubmission submission, List<Person> authors, Warnings warnings) {
        add(fields, ISSN, submission.article().venue().issns().stream().map(Issn::number));
        if (sponsorship != null) {
            add(fields, sponsorship, Awards.statements(submission.awards(), warnings).stream());
        }
        if (orcid != null) {
            add(
                    fields,
                    orcid,
                    authors.stream()
                            .filter(author -> author.orcid() != null)
                            .map(author -> author.reversedName() + " [" + author.orcid() + "]"));
        }
        if (licence != null) {
            add(fields, RIGHTS, Stream.ofNullable(licence.text()));
            add(fields, RIGHTS_URI, Stream.ofNullable(licence.uri()).map(URI::toString));
        }
    }

    private static void add(Map<String, List<String>> fields, String field, Stream<String> values) {
        fields.put(
                field,
                Stream.concat(fields.getOrDefault(field, List.of()).stream(), values.distinct())
                        .toList());
    }
}
