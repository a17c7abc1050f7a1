package pass.deposit.transport.invenio;

import java.time.Clock;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.FileSet;
import pass.deposit.model.content.Warnings;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;
import tools.jackson.databind.node.ObjectNode;

/** Makes a draft that is whole, has been read back, and lacks only its commit. */
record DraftUpload(InvenioApi api, RecentDrafts recent, Clock clock, Warnings warnings, Set<String> leftOut) {
    /** Returns the draft's id. If it throws, the draft is left for a sweep. */
    String write(Parcel parcel, StagedDraft plan, @Nullable String communityName) throws TransportException {
        recent.noneMade(plan.mark());
        FileSet contents = parcel.fileSet();
        Community community = communityName == null ? null : Community.find(api, communityName);
        ObjectNode draft = (ObjectNode) contents.description().deepCopy();
        plan.mark().addTo(draft);
        String id = create(draft, plan);

        List<FileSet.File> files = new FileUploads(api, parcel, id).send(contents.files(), warnings);
        leftOut.clear();
        contents.files().stream().filter(file -> !files.contains(file)).forEach(file -> leftOut.add(file.name()));
        showManuscriptFirst(draft, files);
        new RefusedValues(draft, warnings).apply(requireSaved(save(id, draft, plan), draft));
        if (community != null) {
            community.prepareReview(api, id);
        }

        InvenioRecord held = InvenioRecord.in(api.get(InvenioRecord.draftPath(id)), id, "the request for the draft");
        if (held.state() != plan.readyState()) {
            throw new TransportException(
                    Kind.SERVER_ERROR,
                    "InvenioRDM's draft " + id + " has the status "
                            + held.state().word() + ", and not "
                            + plan.readyState().word());
        }
        AccessRule.require(draft.path("access"), held);
        ReadBack readBack = new ReadBack(held, warnings);
        readBack.requireFiles(files);
        readBack.compareValues(draft);
        return id;
    }

    /** What would stop the publication is found here, before any file is sent. */
    private String create(ObjectNode draft, StagedDraft plan) throws TransportException {
        AttemptMark mark = plan.mark();
        InvenioReply reply;
        try {
            recent.mayHaveMade(mark);
            reply = save(null, draft, plan);
        } catch (TransportException e) {
            if (e.reach() == Reach.NOT_BEGUN) {
                recent.noneMade(mark);
            }
            throw e;
        }
        if (reply.refusesToken() || RefusedValues.unknownTerm(reply).isPresent()) {
            recent.noneMade(mark);
        }
        InvenioRecord created = InvenioRecord.in(requireSaved(reply, draft), null, "the creation of the draft");
        recent.made(mark, created.id());
        if (created.marks().noneMatch(mark::equals)) {
            // No later step would know it for ours.
            new InvenioRecords(api).delete(created.id());
            throw new TransportException(
                    Kind.REFUSED,
                    reply.address() + " dropped the identifier that marks a draft as this service's."
                            + " Have the repository's administrator allow alternate identifiers");
        }
        new RefusedValues(draft, warnings).apply(reply);
        AccessRule.require(draft.path("access"), created);
        return created.id();
    }

    /** With no id, it makes the draft. */
    private InvenioReply save(@Nullable String id, ObjectNode draft, StagedDraft plan) throws TransportException {
        InvenioReply reply;
        do {
            // The embargo may have ended since the package was made, in a long upload or a wait for the rate limit.
            draft.set("access", AccessRule.asOf(clock, plan.embargoEnd()));
            reply = id == null ? api.create(draft) : api.send("PUT", InvenioRecord.draftPath(id), draft);
        } while (new RefusedValues(draft, warnings).dropUnknownTerm(reply));
        return reply;
    }

    private static InvenioReply requireSaved(InvenioReply reply, ObjectNode draft) throws TransportException {
        String type = draft.at("/metadata/resource_type/id").asString();
        if (reply.status() == 400 && reply.message().contains(type)) {
            throw new TransportException(
                    Kind.REFUSED,
                    reply.describe("the draft")
                            + ". Set resource-type, in the assembler's options in repositories.json, to one that the repository has");
        }
        reply.orFail("the draft");
        return reply;
    }

    /** A landing page otherwise previews the first file by name, which is often a figure. */
    private static void showManuscriptFirst(ObjectNode draft, List<FileSet.File> files) {
        ObjectNode options = draft.withObjectProperty("files");
        files.stream().findFirst().ifPresent(first -> options.put("default_preview", first.name()));
        files.forEach(file -> options.withArrayProperty("order").add(file.name()));
    }
}
