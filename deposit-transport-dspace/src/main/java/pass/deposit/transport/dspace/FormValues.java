package pass.deposit.transport.dspace;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.dspace.DSpaceApi;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;

/** Places an item's values in a collection's form. The Submission's come first, then the binding's, then the usual ones. */
final class FormValues {
    static final String TYPE = "dc.type";

    private static final String USUAL_TYPE = "Article";
    private static final String URI_FIELD = "dc.identifier.uri";
    /** Where the DOI may stand as a link of its own, best first. */
    private static final List<String> LINK_FIELDS =
            List.of(URI_FIELD, "dc.identifier.other", "dc.identifier", "dc.relation.uri");
    /** Where it may stand in a text. A citation has it already. */
    private static final List<String> TEXT_FIELDS =
            List.of(ItemDescription.CITATION, "dc.description", ItemDescription.ABSTRACT);

    private final SubmissionForm form;
    private final Warnings warnings;
    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private final List<String> types;

    private @Nullable String doiField;
    private @Nullable String unplacedDoi;

    FormValues(SubmissionForm form, ItemDescription item, Map<String, List<String>> fixed, Warnings warnings) {
        this.form = form;
        this.warnings = warnings;
        // The type comes first, since it decides which other inputs there are.
        types = form.inputs().stream()
                .filter(input -> input.fields().contains(TYPE))
                .findFirst()
                .map(input -> fixed.containsKey(TYPE) ? listed(input, fixed.get(TYPE)) : usualType(input))
                .orElse(List.of());
        if (!types.isEmpty()) {
            values.put(TYPE, types);
        }
        item.metadata().forEach((field, given) -> inputFor(field).ifPresent(input -> values.put(field, given)));
        fixed.forEach((field, given) ->
                inputFor(field).ifPresent(input -> values.computeIfAbsent(field, absent -> listed(input, given))));
        if (unfilled().stream().anyMatch(input -> input.fields().contains(ItemDescription.ISSUED))) {
            values.put(ItemDescription.ISSUED, List.of(item.submitted().toString()));
            warnings.add("DSpace requires " + ItemDescription.ISSUED
                    + " and the Submission has no publication date, so it got the day of" + " submission, "
                    + item.submitted() + ".");
        }
        item.metadata().getOrDefault(ItemDescription.DOI, List.of()).forEach(this::placeDoi);
        Stream.concat(item.metadata().keySet().stream(), fixed.keySet().stream())
                .filter(field -> !values.containsKey(field) && !field.equals(ItemDescription.DOI))
                .forEach(
                        field -> warnings.add("Left out " + field + ", for which the collection's form has no place."));
    }

    /** The values by their paths under {@code /sections}. An input that takes one value gets them all as one. */
    Map<String, List<String>> byPath() {
        Map<String, List<String>> paths = new LinkedHashMap<>();
        values.forEach((field, given) -> inputFor(field)
                .ifPresent(input -> paths.put(
                        input.section() + "/" + field,
                        input.repeatable() ? given : List.of(String.join("; ", given)))));
        return paths;
    }

    /** The required inputs that have no value. */
    List<SubmissionForm.Input> unfilled() {
        return inputs().filter(
                        input -> input.required() && input.fields().stream().noneMatch(values::containsKey))
                .toList();
    }

    boolean holds(String field) {
        return values.containsKey(field);
    }

    /** The field that holds the DOI. */
    Optional<String> doiField() {
        return Optional.ofNullable(doiField);
    }

    /** The DOI as a link, if no field of the item can hold it. */
    Optional<String> unplacedDoi() {
        return Optional.ofNullable(unplacedDoi);
    }

    private void placeDoi(String doi) {
        String link = link(doi);
        doiField = Stream.of(List.of(ItemDescription.DOI), LINK_FIELDS, TEXT_FIELDS)
                .flatMap(List::stream)
                .filter(field -> inputFor(field).isPresent())
                .findFirst()
                .orElse(null);
        if (doiField == null) {
            unplacedDoi = link;
            return;
        }
        if (TEXT_FIELDS.contains(doiField)) {
            warnings.add(
                    "The collection's form has no field for an identifier, so the DOI stands in " + doiField + ".");
        }
        if (!doiField.equals(ItemDescription.DOI) && !doiField.equals(ItemDescription.CITATION)) {
            values.merge(
                    doiField,
                    List.of(link),
                    (given, added) ->
                            Stream.concat(given.stream(), added.stream()).toList());
        }
    }

    private static String link(String doi) {
        return "https://doi.org/" + DSpaceApi.encode(doi).replace("%2F", "/").replace("+", "%20");
    }

    private List<String> usualType(SubmissionForm.Input input) {
        return listed(
                input,
                List.of(input.choices().entrySet().stream()
                        .filter(choice -> Stream.of(choice.getKey(), choice.getValue())
                                .anyMatch(word -> word.matches("(?i)(journal[ _-]?)?article")))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(USUAL_TYPE)));
    }

    /** A list's label stands for its value. DSpace takes a value that is not in the list too. */
    private List<String> listed(SubmissionForm.Input input, List<String> given) {
        Map<String, String> choices = input.choices();
        List<String> stored = given.stream()
                .map(value -> choices.containsValue(value) ? value : choices.getOrDefault(value, value))
                .toList();
        stored.stream()
                .filter(value -> !choices.isEmpty() && !choices.containsValue(value))
                .forEach(value -> warnings.add(
                        Text.quoted(value) + " is not in the collection's list for " + input.label() + ". Set one of "
                                + Text.brief(choices.values().toString(), 300) + " in fixed-values."));
        return stored;
    }

    private Optional<SubmissionForm.Input> inputFor(String field) {
        return inputs().filter(input -> input.fields().contains(field)).findFirst();
    }

    /** DSpace drops without a word the value of an input that is bound to another type. */
    private Stream<SubmissionForm.Input> inputs() {
        return form.inputs().stream()
                .filter(input ->
                        input.onlyForTypes().isEmpty() || types.stream().anyMatch(input.onlyForTypes()::contains));
    }
}
