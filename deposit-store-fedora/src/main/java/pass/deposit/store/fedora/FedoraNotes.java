package pass.deposit.store.fedora;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import pass.deposit.store.SharedNote;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;

/** Keeps each shared note in a resource of its own. That has none of PASS's types, so PASS's programs pass over it. */
record FedoraNotes(FedoraRequests fedora, FedoraResources resources) {
    private static final String TEXT = "urn:deposit-services:ns#note";

    SharedNote read(String name) {
        return fedora.describe(id(name), id(name), FedoraRequests.View.FIELDS)
                .map(found ->
                        new SharedNote(name, requireNonNullElse(found.exactlyOne(TEXT), ""), new ETag(found.version())))
                .orElse(SharedNote.unwritten(name));
    }

    SharedNote write(SharedNote before, String text) throws UpdateConflictException {
        URI id = id(before.name());
        String triple = "<> <" + TEXT + "> " + EntityWriter.literal(text) + " .";
        ETag version = before.isUnwritten()
                ? create(id, triple)
                : resources.patch(
                        id,
                        before.version(),
                        "DELETE WHERE { <> <" + TEXT + "> ?old };\nINSERT DATA { " + triple + " }");
        return new SharedNote(before.name(), text, version);
    }

    private ETag create(URI id, String triple) throws UpdateConflictException {
        resources.prepare();
        FedoraRequests.Written written = fedora.create(id, triple);
        if (written.status() == 409) {
            throw new UpdateConflictException(id);
        }
        if (written.status() == 410) {
            throw new UnreadableResourceException(
                    id, "it was deleted. To have it made again, delete " + id + "/fcr:tombstone");
        }
        return new ETag(written.version());
    }

    private URI id(String name) {
        return resources.base().resolve("deposit-services-" + name);
    }
}
