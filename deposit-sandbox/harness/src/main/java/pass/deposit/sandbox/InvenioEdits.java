package pass.deposit.sandbox;

import java.net.URI;
import java.util.Map;
import java.util.function.Consumer;
import tools.jackson.databind.node.ObjectNode;

/** What a record's owner, an administrator or a failing disk does to a published record. */
public record InvenioEdits(InvenioAccount owner, String id) {

    public void editMetadata() {
        republish(draft -> draft.withObjectProperty("metadata").put("publisher", "Pond Press"));
    }

    /** Ends any embargo. Each argument is public or restricted. */
    public void setAccess(String record, String files) {
        republish(draft -> draft.putObject("access")
                .put("record", record)
                .put("files", files)
                .putObject("embargo")
                .put("active", false));
    }

    /** The action is remove, swap (other bytes, and their checksum), rot (other bytes alone) or multipart. */
    public void changeFile(String name, String action) {
        owner.server().control("PUT", "records/" + id + "/files/" + name + "/" + action, Map.of());
    }

    /** Publishes a version that has this one's files, less the dropped ones, and further ones with these texts. */
    public InvenioEdits newVersion(Map<String, String> added, String... dropped) {
        ObjectNode draft = (ObjectNode) owner.send("POST", "/records/" + id + "/versions", "{}");
        String path = "/records/" + draft.path("id").asString() + "/draft";
        draft.withObjectProperty("metadata").put("publication_date", "2026");
        draft.putObject("files").put("enabled", true);
        owner.send("PUT", path, draft.toString());
        owner.send("POST", path + "/actions/files-import", "{}");
        for (String name : dropped) {
            owner.send("DELETE", path + "/files/" + name, "{}");
        }
        added.forEach((name, text) -> upload(path + "/files", name, text));
        owner.send("POST", path + "/actions/publish", "{}");
        return new InvenioEdits(owner, draft.path("id").asString());
    }

    private void upload(String files, String name, String text) {
        owner.send("POST", files, "[{\"key\": \"" + name + "\"}]");
        URI content = URI.create(owner.server().api() + files + "/" + name + "/content");
        Web.send(
                Web.to(content).header("Authorization", "Bearer " + owner.token()),
                "PUT",
                "application/octet-stream",
                text);
        owner.send("POST", files + "/" + name + "/commit", "{}");
    }

    private void republish(Consumer<ObjectNode> change) {
        String path = "/records/" + id + "/draft";
        ObjectNode draft = (ObjectNode) owner.send("POST", path, "{}");
        change.accept(draft);
        owner.send("PUT", path, draft.toString());
        owner.send("POST", path + "/actions/publish", "{}");
    }
}
