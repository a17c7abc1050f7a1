package pass.deposit.transport.dspace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import pass.deposit.assembler.FileSet;
import pass.deposit.dspace.DSpaceApi;
import pass.deposit.dspace.DSpaceReply;
import pass.deposit.dspace.FilePart;
import pass.deposit.dspace.ItemReader;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Makes a draft, one request after the other. A commit beside a write that is still running strands the item. So after a
 * write with no reply this throws, and the draft is never named to anyone who could commit it.
 */
final class WorkspaceItemWriter {
    /** DSpace takes 1,000 operations in one PATCH. */
    private static final int MOST_OPERATIONS = 500;
    /** Tomcat reads this much of an upload that it has refused. Of a larger one, the refusal never reaches us. */
    private static final long READ_BEFORE_HANGING_UP = 2 << 20;

    private static final byte[] PLACEHOLDER = "Deposit Services is still sending this item.\n".getBytes(UTF_8);

    private final DSpaceApi api;
    private final DSpaceSettings settings;
    private final Parcel parcel;
    private final ItemPlan plan;
    private final Warnings warnings;

    WorkspaceItemWriter(DSpaceApi api, DSpaceSettings settings, Parcel parcel, ItemPlan plan, Warnings warnings) {
        this.api = api;
        this.settings = settings;
        this.parcel = parcel;
        this.plan = plan;
        this.warnings = warnings;
    }

    /** Returns the draft as DSpace shows it after the last write. */
    WorkspaceItem write(WorkspaceMark mark) throws TransportException {
        WorkspaceItem created = create(mark);
        WorkspaceItem latest = created;
        List<String> uploaded = new ArrayList<>();
        for (ItemPlan.File file : plan.files()) {
            WorkspaceItem after = upload(created, file, mark);
            uploaded.add(requireStored(file.source(), latest, after));
            latest = after;
        }
        List<ObjectNode> operations = operations(latest, uploaded);
        for (int from = 0; from < operations.size(); from += MOST_OPERATIONS) {
            latest = patch(created, operations.subList(from, Math.min(from + MOST_OPERATIONS, operations.size())));
        }
        dropRefusedOptionalValues(created, latest.faultyPaths());
        return readBack(created, uploaded);
    }

    /** A form may have a rule of its own for a field, such as a pattern. The binding's fixed value then takes its place. */
    private void dropRefusedOptionalValues(WorkspaceItem draft, Set<String> faulty) throws TransportException {
        for (String path : plan.metadata().keySet()) {
            String field = path.substring(path.lastIndexOf('/') + 1);
            if (faulty.contains(path) && settings.optionalFields().names().contains(field)) {
                List<String> fixed = settings.fixedValues().get(field);
                patch(draft, List.of(fixed == null ? operation("remove", path) : add(path, asValues(fixed))));
                warnings.add("Left out " + field + ", since the collection's form does not accept its value.");
            }
        }
    }

    /** DSpace reads a file that comes with the creation as a bibliography. So this one is only there to bear the mark. */
    private WorkspaceItem create(WorkspaceMark mark) throws TransportException {
        requireLease();
        DSpaceReply reply = api.upload(
                ItemReader.WORKSPACE + "?embed=item&owningCollection="
                        + plan.form().collectionUuid(),
                new FilePart(
                        mark.folder() + "unfinished.txt",
                        PLACEHOLDER.length,
                        () -> new ByteArrayInputStream(PLACEHOLDER)));
        WorkspaceItem draft =
                new WorkspaceItem(reply.jsonOrFail("the creation of a draft").at("/_embedded/workspaceitems/0"));
        if (draft.id() < 0 || draft.itemUuid().isEmpty()) {
            throw new TransportException(
                    Kind.SERVER_ERROR, reply.describe("the creation of a draft") + ", and with no draft");
        }
        return draft;
    }

    private WorkspaceItem upload(WorkspaceItem draft, ItemPlan.File file, WorkspaceMark mark)
            throws TransportException {
        requireLease();
        FileSet.File source = file.source();
        FilePart part = new FilePart(mark.folder() + file.plainName(), source.size(), () -> parcel.open(source));
        boolean large = source.size() > READ_BEFORE_HANGING_UP;
        for (int tries = 1; ; tries++) {
            String token = large ? confirmedToken() : api.token();
            DSpaceReply reply;
            try {
                reply = api.upload(draft.path(), part);
            } catch (TransportException e) {
                if (!large
                        || e.reach() != TransportException.Reach.CUT_SHORT
                        || !parcel.stillOurs().getAsBoolean()) {
                    throw e;
                }
                // DSpace keeps nothing of an upload that lacks its end. The hang-up may have hidden a 401, or a 413.
                if (confirmedToken().equals(token) || tries == DSpaceApi.TRIES) {
                    throw e.as(
                            Kind.SERVER_ERROR,
                            "DSpace is up, and hung up in the middle of " + Text.quoted(source.name()) + " ("
                                    + source.size() + " bytes), as it does on a file that is too large. "
                                    + DSpaceSettings.LIMIT_CURE);
                }
                continue;
            }
            return new WorkspaceItem(reply.resource(
                    "workspaceitem", "the upload of " + Text.quoted(source.name()) + " (" + source.size() + " bytes)"));
        }
    }

    private String confirmedToken() throws TransportException {
        api.confirmLogin();
        return api.token();
    }

    /** Returns the new file's uuid. DSpace reports a failure to store one only in the errors of a successful reply. */
    private String requireStored(FileSet.File sent, WorkspaceItem before, WorkspaceItem after)
            throws TransportException {
        Set<String> known =
                before.files().stream().map(WorkspaceItem.File::uuid).collect(toSet());
        List<WorkspaceItem.File> added = after.files().stream()
                .filter(file -> !known.contains(file.uuid()))
                .toList();
        String what = api.address(before.path()) + " has stored " + Text.quoted(sent.name());
        if (added.size() != 1) {
            throw new TransportException(
                    Kind.SERVER_ERROR,
                    what + " " + added.size() + " times, not once ("
                            + after.errors().orElse("it names no error")
                            + "). Have DSpace's log and its free disk space checked");
        }
        WorkspaceItem.File stored = added.get(0);
        if (stored.size() != sent.size() || !stored.md5().orElse(sent.md5()).equals(sent.md5())) {
            throw new TransportException(
                    Kind.SERVER_ERROR,
                    what + " with " + stored.size() + " bytes and the MD5 "
                            + Text.quoted(stored.md5().orElse("")) + ", but it has " + sent.size()
                            + " bytes and the MD5 " + sent.md5() + ". Have DSpace's storage, and any proxy, checked");
        }
        if (stored.md5().isEmpty()) {
            warnings.add("Checked the files by their sizes alone, since DSpace gave no MD5.");
        }
        return stored.uuid();
    }

    private List<ObjectNode> operations(WorkspaceItem draft, List<String> uploaded) {
        List<ObjectNode> operations = new ArrayList<>();
        plan.metadata().forEach((path, values) -> operations.add(add(path, asValues(values))));
        plan.form().licenceSections().forEach(section -> operations.add(add(section + "/granted", "true")));
        String upload = plan.form().upload().section();
        List<String> stored =
                draft.files().stream().map(WorkspaceItem.File::uuid).toList();
        for (int i = 0; i < uploaded.size(); i++) {
            String file = upload + "/files/" + stored.indexOf(uploaded.get(i));
            plan.files()
                    .get(i)
                    .metadata()
                    .forEach((field, value) ->
                            operations.add(add(file + "/metadata/" + field, asValues(List.of(value)))));
            if (plan.embargoEnd() != null) {
                operations.add(add(
                        file + "/accessConditions",
                        List.of(Map.of(
                                "name",
                                settings.embargoCondition(),
                                "startDate",
                                plan.embargoEnd().toString()))));
            }
        }
        if (!draft.offersPrimaryFile()) {
            warnings.add(
                    "The manuscript is the first file but is not marked as primary, which needs DSpace 8 or later.");
        } else if (!uploaded.isEmpty()) {
            operations.add(add(upload + "/primary", uploaded.get(0)));
        }
        // The placeholder goes last, since its removal renumbers the files.
        if (stored.size() > uploaded.size()) {
            operations.add(operation("remove", upload + "/files/0"));
        }
        return operations;
    }

    private WorkspaceItem patch(WorkspaceItem draft, List<ObjectNode> operations) throws TransportException {
        requireLease();
        return new WorkspaceItem(api.patch(
                        draft.path(),
                        JsonMapper.shared().writeValueAsString(operations),
                        api.patienceForValues(plan.valueCount()))
                .resource(
                        "workspaceitem",
                        plan.embargoEnd() == null
                                ? "the metadata"
                                : "the metadata and the embargo until " + plan.embargoEnd()));
    }

    /** DSpace answers 200 to an access condition that it has not set. */
    private WorkspaceItem readBack(WorkspaceItem created, List<String> uploaded) throws TransportException {
        Optional<WorkspaceItem> draft = WorkspaceItem.read(api, created.id());
        List<String> stored = draft.stream()
                .flatMap(found -> found.files().stream())
                .map(WorkspaceItem.File::uuid)
                .toList();
        if (draft.isEmpty() || !Set.copyOf(stored).equals(Set.copyOf(uploaded))) {
            throw new TransportException(
                    Kind.SERVER_ERROR,
                    "the draft " + api.address(created.path()) + " does not hold exactly the " + uploaded.size()
                            + " files that were sent. Ask whether someone else works with the account's drafts");
        }
        draft.get().requireReady(settings, plan.embargoEnd());
        return draft.get();
    }

    private void requireLease() throws TransportException {
        if (!parcel.stillOurs().getAsBoolean()) {
            throw new TransportException(Kind.UNAVAILABLE, "this instance no longer holds the Deposit");
        }
    }

    private static List<Map<String, String>> asValues(List<String> values) {
        return values.stream().map(value -> Map.of("value", value)).toList();
    }

    private static ObjectNode add(String path, Object value) {
        return operation("add", path).putPOJO("value", value);
    }

    private static ObjectNode operation(String op, String path) {
        return JsonMapper.shared().createObjectNode().put("op", op).put("path", "/sections/" + path);
    }
}
