package pass.deposit.transport.invenio;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pass.deposit.model.content.Warnings;
import pass.deposit.transport.TransportException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Takes out of a draft the optional values that a site objects to, since any one of them would stop its publication. */
record RefusedValues(ObjectNode draft, Warnings warnings) {
    private static final Pattern UNKNOWN_TERM = Pattern.compile("Invalid value (.+)\\.");
    private static final Pattern IN_LIST = Pattern.compile("(.*)\\.(\\d{1,6})(\\.[^.\\d][^.]*)*");
    private static final Pattern REQUIRED = Pattern.compile(
            "access.*|metadata(\\.(title|publication_date|resource_type.*|identifiers.*|creators(\\.\\d+(\\.person_or_org(\\.(?!identifiers\\.).*)?)?)?))?");

    /** A term that the site's vocabulary lacks makes it refuse the whole draft. */
    static Optional<String> unknownTerm(InvenioReply refusal) {
        Matcher term = UNKNOWN_TERM.matcher(refusal.message());
        return refusal.status() == 400 && term.matches() ? Optional.of(term.group(1)) : Optional.empty();
    }

    /** Returns whether the refusal named such a term, and the draft is now without it. */
    boolean dropUnknownTerm(InvenioReply refusal) {
        String term = unknownTerm(refusal).orElse(null);
        if (term == null) {
            return false;
        }
        boolean dropped = false;
        for (String list : List.of("related_identifiers", "additional_descriptions")) {
            for (Iterator<JsonNode> entries = draft.path("metadata").path(list).iterator(); entries.hasNext(); ) {
                JsonNode entry = entries.next();
                if (entry.findValuesAsString("id").contains(term)) {
                    warn(entry, "metadata." + list, "its vocabulary lacks " + term + ".");
                    entries.remove();
                    dropped = true;
                }
            }
        }
        return dropped;
    }

    /** Applies the errors with which the server saved the draft, or throws if a value that it cannot do without is at fault. */
    void apply(InvenioReply saved) throws TransportException {
        // Errors in "files" and "pids" are about steps that are still to come.
        List<FieldError> errors = saved.errors().stream()
                .filter(error -> error.field().matches("(metadata|custom_fields|access)\\b.*"))
                .toList();
        List<FieldError> fatal = errors.stream()
                .filter(error -> REQUIRED.matcher(error.field()).matches()
                        || valueAt(culprit(error)).isMissingNode())
                .toList();
        if (!fatal.isEmpty()) {
            throw TransportException.ofThisPaper(saved.address() + " would not publish the record ("
                    + FieldError.describe(fatal) + "). " + cure(fatal.get(0)));
        }
        // All are looked up before any is removed, since a removal shifts the numbers in the other paths.
        errors.stream().map(this::removal).toList().forEach(Runnable::run);
    }

    private Runnable removal(FieldError error) {
        if (JournalField.isNamedBy(error.field())) {
            return () -> JournalField.moveToDescription(draft);
        }
        String path = culprit(error);
        JsonNode value = valueAt(path);
        JsonNode parent = valueAt(path.replaceFirst("\\.?[^.]*$", ""));
        return () -> {
            warn(value, path, error.words());
            if (parent instanceof ArrayNode list) {
                list.removeIf(value::equals);
            } else if (parent instanceof ObjectNode object) {
                object.remove(path.substring(path.lastIndexOf('.') + 1));
            }
        };
    }

    /** The path of what must go. That is a list's whole entry, but an author stays, and so does a licence's name. */
    private static String culprit(FieldError error) {
        Matcher entry = IN_LIST.matcher(error.field());
        return entry.matches()
                        && !entry.group(1).equals("metadata.creators")
                        && !error.field().endsWith(".link")
                ? entry.group(1) + "." + entry.group(2)
                : error.field();
    }

    private JsonNode valueAt(String field) {
        return field.isEmpty() ? draft : draft.at("/" + field.replace('.', '/'));
    }

    private void warn(JsonNode value, String field, String why) {
        warnings.addFirst("InvenioRDM did not take " + ReadBack.show(value) + " as " + field + ": " + why);
    }

    private static String cure(FieldError error) {
        if (error.field().equals("metadata.publisher")) {
            return "Add publisher to the Submission's metadata, or default-publisher to the assembler's options in repositories.json";
        }
        if (error.field().startsWith("metadata.identifiers")) {
            return "Have the scheme \"other\" allowed in RDM_RECORDS_IDENTIFIERS_SCHEMES: drafts are marked with it";
        }
        return error.field().startsWith("access")
                ? "Check the embargo's end, and that this machine's clock and the server's are right"
                : "Correct the Submission's metadata, or have the repository's rule for that field eased";
    }
}
