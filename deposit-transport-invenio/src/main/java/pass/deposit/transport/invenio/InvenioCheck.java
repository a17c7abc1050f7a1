package pass.deposit.transport.invenio;

import java.util.ArrayList;
import java.util.List;
import pass.deposit.model.content.Text;
import pass.deposit.transport.CheckResult;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Tests an account. The API tells of no rule that a site has set, so this saves a trial draft and removes it again. That
 * draft has no title and no file, so nobody can publish it.
 */
record InvenioCheck(InvenioApi api, InvenioSettings settings) {
    /** The ORCID is the one that ORCID keeps for examples. */
    private static final String TRIAL = """
            {"files": {"enabled": true}, "metadata": {
              "creators": [{"person_or_org": {"type": "personal", "family_name": "Trial",
                "identifiers": [{"scheme": "orcid", "identifier": "0000-0002-1825-0097"}]}}],
              "funding": [{"funder": {"name": "Trial"}, "award": {"number": "1"}}]}}""";

    CheckResult run() throws TransportException {
        requireToken();
        String community = settings.community();
        String route = community == null
                ? "are published at once"
                : "go to the review of "
                        + Text.quoted(Community.find(api, community).title());

        InvenioReply saved = api.create(trialDraft());
        saved.orFail("the creation of a trial draft");
        String id =
                InvenioRecord.in(saved, null, "the creation of a trial draft").id();
        List<String> warnings = new ArrayList<>();
        try {
            if (community == null) {
                requireLeaveToPublish(id);
            }
        } finally {
            remove(id, warnings);
        }
        String values = String.join(
                ", ",
                place("funding", "metadata.funding", saved, warnings),
                place("each ORCID", "metadata.creators", saved, warnings),
                settings.licence() == null
                        ? "no licence is set"
                        : place("the licence", "metadata.rights", saved, warnings));
        return new CheckResult(
                api.account().api() + " accepts the token, and records " + route + "; " + values,
                List.of("a delivery, since check sends nothing"),
                warnings);
    }

    /** Public addresses take a wrong token for a visitor's request, and answer 200. */
    private void requireToken() throws TransportException {
        InvenioReply own = api.get("/user/records?size=1");
        if (!own.orFail("the test of the token").json().has("hits")) {
            throw new TransportException(
                    Kind.REFUSED,
                    own.address() + " does not answer as InvenioRDM's API does. Check " + InvenioSettings.ADDRESS);
        }
    }

    private ObjectNode trialDraft() {
        ObjectNode draft = (ObjectNode) JsonMapper.shared().readTree(TRIAL);
        RecordMetadata.addRights(draft.withObjectProperty("metadata"), settings.licence());
        return draft;
    }

    /** InvenioRDM first tests whether the account may publish, and only then finds that the title is missing. */
    private void requireLeaveToPublish(String id) throws TransportException {
        InvenioReply reply = api.send(new InvenioRecords(api).publication(id), 0);
        if (reply.errors().isEmpty()) {
            throw reply.unconfirmed("a trial of publishing");
        }
    }

    private void remove(String id, List<String> warnings) {
        try {
            new InvenioRecords(api).delete(id);
        } catch (TransportException e) {
            warnings.add(
                    "The trial draft " + id + " may be left in the account, and can be deleted: " + e.getMessage());
        }
    }

    private static String place(String value, String field, InvenioReply saved, List<String> warnings) {
        List<FieldError> errors = saved.errors().stream()
                .filter(error -> error.field().startsWith(field))
                .toList();
        if (errors.isEmpty()) {
            return value + " goes to " + field;
        }
        warnings.add("The repository objects to " + value + " (" + FieldError.describe(errors)
                + "). What it refuses is left out of a record, with a warning");
        return value + " meets an objection";
    }
}
