package pass.deposit.transport.dspace;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.DublinCore;
import pass.deposit.dspace.DSpaceApi;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;
import pass.deposit.transport.CheckResult;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.JsonNode;

/** Fills each collection's form with the fullest and with the barest Submission there can be, and sends neither. */
final class DSpaceCheck {
    private final DSpaceApi api;
    private final DSpaceSettings settings;
    private final List<String> found = new ArrayList<>();
    private final List<String> untested =
            new ArrayList<>(List.of("an upload and the limit on its size, since check sends nothing"));
    private final List<String> warnings = new ArrayList<>();

    DSpaceCheck(DSpaceApi api, DSpaceSettings settings) {
        this.api = api;
        this.settings = settings;
    }

    CheckResult run() throws TransportException {
        JsonNode root = api.asVisitor("")
                .resource("root", "a visitor's request for its API, which the proof of an embargo needs,");
        api.confirmLogin();
        found.add(Text.brief(root.path("dspaceVersion").asString("DSpace"), 60) + " at " + settings.api()
                + " accepts the login, and shows items at " + settings.website(api));
        List<String> failures = new ArrayList<>();
        for (String collection : settings.collections().all()) {
            try {
                check(collection, new FormReader(api, settings).read(collection));
            } catch (TransportException e) {
                if (e.kind() != Kind.REFUSED) {
                    throw e;
                }
                failures.add(e.getMessage());
            }
        }
        if (!failures.isEmpty()) {
            throw new TransportException(Kind.REFUSED, String.join(". Also, ", failures));
        }
        return new CheckResult(String.join("; ", found), untested, warnings);
    }

    private void check(String collection, SubmissionForm form) throws TransportException {
        Warnings ofFullest = new Warnings();
        FormValues fullest = fill(
                form,
                Stream.concat(DublinCore.CORE_FIELDS.stream(), settings.optionalFields().names().stream()),
                ofFullest);
        if (!fullest.unfilled().isEmpty()) {
            throw ItemPlan.cannotFill(form, fullest.unfilled(), "a Submission");
        }
        if (fullest.doiField().isEmpty()) {
            ItemPlan.requirePlaceForDoi(form);
        }
        if (!ofFullest.list().isEmpty()) {
            warnings.add("Deposits to " + collection + " can get these warnings: "
                    + String.join(" ", ofFullest.list()).replaceFirst("\\.$", ""));
        }
        List<SubmissionForm.Input> doubtful =
                fill(form, ItemDescription.ALWAYS.stream(), new Warnings()).unfilled();
        if (!doubtful.isEmpty()) {
            warnings.add(
                    collection + " requires "
                            + doubtful.stream().map(SubmissionForm.Input::label).collect(joining(", and "))
                            + ", so a Submission with no value for that will fail. Give one in fixed-values in repositories.json");
        }
        LocalDate latest = form.upload().latestEmbargo();
        if (latest == null) {
            warnings.add("every embargoed Deposit will fail, since " + ItemPlan.noEmbargo(form, settings));
        }
        form.otherSections()
                .forEach(section -> untested.add(
                        "whether the section " + Text.quoted(section) + " of " + collection + " may stay empty"));
        Set<String> lacking = settings.optionalFields().names();
        lacking.removeIf(fullest::holds);
        found.add("the account may submit to " + collection + ", with "
                + settings.optionalFields().describe(lacking) + ", the DOI in "
                + fullest.doiField().orElse("the first file's description") + embargoes(latest));
    }

    private static String embargoes(@Nullable LocalDate latest) {
        if (latest == null) {
            return "";
        }
        return latest.equals(LocalDate.MAX) ? " and embargoes of any length" : " and embargoes up to " + latest;
    }

    private FormValues fill(SubmissionForm form, Stream<String> fields, Warnings collected) {
        Map<String, List<String>> metadata = new LinkedHashMap<>();
        fields.forEach(field -> metadata.put(field, List.of("sample")));
        return new FormValues(
                form, new ItemDescription(metadata, LocalDate.EPOCH, null), settings.fixedValues(), collected);
    }
}
