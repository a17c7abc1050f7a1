package pass.deposit.store.passcore;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One create or update, alone or in a batch. Only the fields that are set are written. */
final class Operation {
    private final ObjectNode data = JsonApi.JSON.createObjectNode();
    private final String type;
    private final @Nullable JsonApiRow before;

    private Operation(String type, @Nullable JsonApiRow before) {
        this.type = type;
        this.before = before;
        data.put("type", type);
    }

    /** The local name tells the new rows of one batch apart. */
    static Operation add(String type, String localName) {
        Operation add = new Operation(type, null);
        add.data.put("lid", localName);
        return add;
    }

    /** The row's version, if it has one, keeps other writers out only if the operation changes something. */
    static Operation update(JsonApiRow before) {
        Operation update = new Operation(before.type(), before);
        update.data.put("id", before.number());
        return before.attributes().has("version") ? update.set("version", before.version()) : update;
    }

    /** Null erases the attribute. */
    Operation set(String attribute, @Nullable Object value) {
        data.withObjectProperty("attributes").set(attribute, JsonApi.JSON.valueToTree(value));
        return this;
    }

    /** Sets the attribute unless it has this value already. */
    Operation change(String attribute, @Nullable String value) {
        return Objects.equals(value, before == null ? null : before.text(attribute)) ? this : set(attribute, value);
    }

    /** A link has the name of the type that it leads to. A batch cannot change a Deposit's links. */
    Operation link(String target, String number) {
        data.withObjectProperty("relationships")
                .putObject(target)
                .putObject("data")
                .put("type", target)
                .put("id", number);
        return this;
    }

    Operation unlink(String target) {
        data.withObjectProperty("relationships").putObject(target).putNull("data");
        return this;
    }

    boolean changesSomething() {
        return isAdd()
                || data.has("relationships")
                || data.path("attributes").propertyNames().stream().anyMatch(name -> !name.equals("version"));
    }

    boolean isAdd() {
        return before == null;
    }

    /** Under {@code /data}. */
    String path() {
        return before == null ? type : type + "/" + before.number();
    }

    JsonNode alone() {
        return JsonApi.JSON.createObjectNode().set("data", data);
    }

    JsonNode inBatch() {
        ObjectNode operation = JsonApi.JSON.createObjectNode().put("op", isAdd() ? "add" : "update");
        return (isAdd() ? operation.put("href", "/" + type) : operation).set("data", data);
    }
}
