package pass.deposit.transport.dspace;

import static java.util.stream.Collectors.toSet;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pass.deposit.dspace.DSpaceApi;
import pass.deposit.dspace.DSpaceItem;
import pass.deposit.dspace.DSpaceReply;
import pass.deposit.model.content.Text;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.JsonNode;

/** Finds a collection and reads its form. It is read for each Deposit, so a curator's change counts at once. */
record FormReader(DSpaceApi api, DSpaceSettings settings) {
    private static final String COLLECTION_CURE =
            ". Correct the collection in repositories.json, or DSPACE_COLLECTION_HANDLE";
    private static final Set<String> NEED_NOTHING =
            Set.of("collection", "accessCondition", "identifiers", "sherpaPolicy", "duplicates", "extract", "utils");

    SubmissionForm read(String collection) throws TransportException {
        String name = "the collection " + collection + " at " + settings.api();
        String uuid = uuidOf(collection);
        requireRightToSubmit(uuid, name);
        List<SubmissionForm.Input> inputs = new ArrayList<>();
        List<String> licences = new ArrayList<>();
        List<String> others = new ArrayList<>();
        SubmissionForm.Upload upload = null;
        for (JsonNode section : api.get(
                        "/config/submissiondefinitions/search/findByCollection?embed=sections&uuid=" + uuid)
                .resource("submissiondefinition", "the request for the collection's form")
                .at("/_embedded/sections/_embedded/sections")) {
            String id = section.path("id").asString("");
            String type = section.path("sectionType").asString("");
            if (isForReviewers(section) || NEED_NOTHING.contains(type)) {
                continue;
            }
            switch (type) {
                case "submission-form" -> inputs.addAll(inputs(id, config("submissionform", section, "")));
                case "upload" ->
                    upload = upload == null
                            ? upload(
                                    id,
                                    config("submissionupload", section, "?embed=metadata"),
                                    settings.embargoCondition())
                            : upload;
                case "license" -> licences.add(id);
                default -> others.add(id);
            }
        }
        if (upload == null) {
            throw new TransportException(
                    Kind.REFUSED, "the form of " + name + " has no section for files" + COLLECTION_CURE);
        }
        return new SubmissionForm(name, uuid, registered(inputs), upload, licences, others);
    }

    /** A form may offer a field that the registry lacks, and DSpace fails only once that gets a value. */
    private List<SubmissionForm.Input> registered(List<SubmissionForm.Input> inputs) throws TransportException {
        Set<String> offered = settings.optionalFields().names();
        offered.retainAll(
                inputs.stream().flatMap(input -> input.fields().stream()).toList());
        try {
            Set<String> lacking = api.registry().lacking(offered);
            return inputs.stream()
                    .map(input -> input.without(lacking))
                    .filter(input -> !input.fields().isEmpty())
                    .toList();
        } catch (TransportException e) {
            if (e.kind() == Kind.NO_REPLY) {
                throw e;
            }
            // A site may close its registry to visitors. The form is then taken at its word.
            return inputs;
        }
    }

    /** This asks the database. A search would need Solr, which lags. */
    private String uuidOf(String collection) throws TransportException {
        if (DSpaceItem.UUID_FORM.matcher(collection).matches()) {
            return collection;
        }
        DSpaceReply reply = api.get("/pid/find?id=" + DSpaceApi.encode(collection));
        if (reply.isGone()) {
            // This 404 has no document, so DSpace must show in another way that it is there.
            api.confirmLogin();
            throw new TransportException(
                    Kind.REFUSED, settings.api() + " knows no handle " + collection + COLLECTION_CURE);
        }
        Matcher found = Pattern.compile("/core/(\\w+)/(" + DSpaceItem.UUID_FORM + ")")
                .matcher(reply.location().orElse(""));
        if (!found.find()) {
            reply.orFail("the request for the handle");
            throw new TransportException(
                    Kind.SERVER_ERROR, reply.describe("the request for the handle") + " and no address");
        }
        if (!found.group(1).equals("collections")) {
            throw new TransportException(
                    Kind.REFUSED,
                    "the handle " + collection + " is one of the " + found.group(1) + " at " + settings.api()
                            + ", and no collection" + COLLECTION_CURE);
        }
        return found.group(2);
    }

    private void requireRightToSubmit(String uuid, String name) throws TransportException {
        DSpaceReply reply = api.get("/core/collections/" + uuid);
        if (reply.isOwnError(404)) {
            throw new TransportException(Kind.REFUSED, settings.api() + " has no collection " + uuid + COLLECTION_CURE);
        }
        reply.orFail("the request for the collection");
        // DSpace knows the collection only by its own address, which is not ours behind a proxy.
        String own =
                api.statedAddress("dspaceServer").map(server -> server + "/api").orElse(settings.api())
                        + "/core/collections/" + uuid;
        for (int tries = 0; tries < DSpaceApi.TRIES; tries++) {
            JsonNode rights = api.get(
                            "/authz/authorizations/search/object?feature=canSubmit&uri=" + DSpaceApi.encode(own))
                    .page("the question whether the account may submit");
            if (!rights.at("/_embedded/authorizations").isEmpty()) {
                return;
            }
            // A token that has died gets a visitor's answer.
            api.confirmLogin();
        }
        throw new TransportException(
                Kind.REFUSED,
                settings.user() + " may not submit to " + name
                        + ". Have the account added to the collection's submitters,"
                        + " or correct it in repositories.json");
    }

    private JsonNode config(String type, JsonNode section, String query) throws TransportException {
        String id = section.at("/_links/config/href").asString("").replaceFirst(".*/", "");
        return api.get("/config/" + type + "s/" + DSpaceApi.encode(id) + query)
                .resource(
                        type,
                        "the request for the form's section "
                                + Text.quoted(section.path("id").asString("")));
    }

    private List<SubmissionForm.Input> inputs(String section, JsonNode form) throws TransportException {
        List<SubmissionForm.Input> inputs = new ArrayList<>();
        for (JsonNode input : inputsOf(form)) {
            List<String> fields = fieldsOf(input);
            if (!fields.isEmpty()) {
                inputs.add(new SubmissionForm.Input(
                        section,
                        fields,
                        input.path("mandatory").asBoolean(false),
                        input.path("repeatable").asBoolean(false),
                        input.path("typeBind")
                                .valueStream()
                                .map(type -> type.asString(""))
                                .toList(),
                        choices(input, fields.get(0))));
            }
        }
        return inputs;
    }

    /** Only short, closed lists are read, and only of fields whose value is the service's or the binding's choice. */
    private Map<String, String> choices(JsonNode input, String field) throws TransportException {
        String list = input.at("/selectableMetadata/0/controlledVocabulary").asString("");
        Map<String, String> choices = new LinkedHashMap<>();
        if (list.isEmpty()
                || !input.at("/input/type").asString("").matches("dropdown|list")
                || !(field.equals(FormValues.TYPE) || settings.fixedValues().containsKey(field))) {
            return choices;
        }
        api.get("/submission/vocabularies/" + DSpaceApi.encode(list) + "/entries?size=1000")
                .page("the request for the values of " + field)
                .at("/_embedded/entries")
                .forEach(entry -> choices.put(
                        entry.path("display").asString(""), entry.path("value").asString("")));
        return choices;
    }

    static SubmissionForm.Upload upload(String section, JsonNode config, String embargoCondition) {
        return new SubmissionForm.Upload(
                section,
                inputsOf(config.at("/_embedded/metadata")).stream()
                        .flatMap(input -> fieldsOf(input).stream())
                        .collect(toSet()),
                config.path("accessConditionOptions")
                        .valueStream()
                        .filter(option -> option.path("name").asString("").equals(embargoCondition))
                        .filter(option -> option.path("hasStartDate").asBoolean(false))
                        .findFirst()
                        .map(option ->
                                WorkspaceItem.day(option.path("maxStartDate")).orElse(LocalDate.MAX))
                        .orElse(null));
    }

    private static List<JsonNode> inputsOf(JsonNode form) {
        return form.path("rows")
                .valueStream()
                .flatMap(row -> row.path("fields").valueStream())
                .filter(input -> !isForReviewers(input))
                .toList();
    }

    private static List<String> fieldsOf(JsonNode input) {
        return input.path("selectableMetadata")
                .valueStream()
                .map(choice -> choice.path("metadata").asString(""))
                .toList();
    }

    private static boolean isForReviewers(JsonNode part) {
        return part.path("scope").asString("").equalsIgnoreCase("workflow");
    }
}
