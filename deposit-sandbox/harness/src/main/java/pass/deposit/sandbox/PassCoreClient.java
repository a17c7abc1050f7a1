package pass.deposit.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads and writes pass-core's resources as PASS's other programs do. A resource is named by its URL. */
public record PassCoreClient(URI base) {
    public static final String JSON_API = "application/vnd.api+json";
    public static final String BATCH = JSON_API + "; ext=\"https://jsonapi.org/ext/atomic\"";
    private static final Set<String> LINKS = Set.of(
            "submission",
            "repository",
            "repositoryCopy",
            "publication",
            "journal",
            "submitter",
            "repositories",
            "grants",
            "pi",
            "coPis",
            "primaryFunder",
            "directFunder");
    private static final int WRITE_TRIES = 20;

    public static String typeOf(URI resource) {
        return resource.getPath().replaceFirst(".*/(\\w+)/\\d+$", "$1");
    }

    public static String numberOf(URI resource) {
        return resource.getPath().replaceFirst(".*/", "");
    }

    public HttpRequest.Builder request(String path) {
        return Web.to(base.resolve(path))
                .header("Authorization", Web.basic(PassCore.USER, PassCore.PASSWORD))
                .header("X-XSRF-TOKEN", "any")
                .header("Cookie", "XSRF-TOKEN=any");
    }

    /** A link's value is a URI or a list of them. An empty Optional erases a field. */
    public URI create(String type, Map<String, ?> fields) {
        String reply = Web.send(request("data/" + type), "POST", JSON_API, document(data(type, fields)));
        return idOf(Web.JSON.readTree(reply).path("data"));
    }

    /** Writes over whatever is there, with the version that it reads first. */
    public void update(URI id, Map<String, ?> fields) {
        for (int tries = 1; ; tries++) {
            Map<String, Object> all = new HashMap<>(fields);
            read(id).all("version").forEach(version -> all.put("version", Long.valueOf(version)));
            HttpResponse<String> reply = patch(id, all);
            if (reply.statusCode() == 200) {
                return;
            }
            if (tries == WRITE_TRIES) {
                throw new IllegalStateException(id + " gave " + reply.statusCode() + ": " + reply.body());
            }
        }
    }

    /** One write of exactly these fields, with whatever reply it gets. */
    public HttpResponse<String> patch(URI id, Map<String, ?> fields) {
        return exchange(
                request(id.toString()),
                "PATCH",
                JSON_API,
                document(data(typeOf(id), fields).put("id", numberOf(id))));
    }

    /** Updates the resources in one transaction, with whatever reply that gets. */
    public HttpResponse<String> batch(Map<URI, Map<String, ?>> updates) {
        ObjectNode document = Web.JSON.createObjectNode();
        updates.forEach((id, fields) -> document.withArrayProperty("atomic:operations")
                .addObject()
                .put("op", "update")
                .set("data", data(typeOf(id), fields).put("id", numberOf(id))));
        return exchange(request("data/operations").header("Accept", BATCH), "POST", BATCH, document.toString());
    }

    /** Returns pass-core's status. */
    public int tryToDelete(URI id) {
        return Web.exchange(request(id.toString()).DELETE(), HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }

    public void delete(URI id) {
        Web.send(request(id.toString()).DELETE());
    }

    public Resource read(URI id) {
        return resource(Web.JSON.readTree(Web.send(request(id.toString()))).path("data"));
    }

    /** The first 10,000 resources that match an RSQL filter. */
    public List<Resource> search(String type, String filter) {
        String path = "data/" + type + "?sort=id&page%5Blimit%5D=10000&filter%5B" + type + "%5D="
                + URLEncoder.encode(filter, UTF_8).replace("+", "%20");
        return Web.JSON
                .readTree(Web.send(request(path)))
                .path("data")
                .valueStream()
                .map(this::resource)
                .toList();
    }

    /** The Deposits that pass-ui shows with a Submission. */
    public List<Resource> deposits(URI submission) {
        return search("deposit", "submission.id==" + numberOf(submission));
    }

    public URI repository(String name, String key) {
        return create("repository", Map.of("name", name, "repositoryKey", key, "integrationType", "full"));
    }

    /** Returns the path that pass-ui would write as the File's uri. An upload that meets a download is made again. */
    public String upload(String name, byte[] bytes) {
        String boundary = UUID.randomUUID().toString();
        HttpRequest.Builder request = request("file")
                .header("Content-Type", "multipart/form-data; boundary=" + boundary)
                .POST(HttpRequest.BodyPublishers.concat(
                        HttpRequest.BodyPublishers.ofString(
                                "--" + boundary + "\r\nContent-Disposition: form-data; name=\"file\"; filename=\""
                                        + name + "\"\r\n\r\n"),
                        HttpRequest.BodyPublishers.ofByteArray(bytes),
                        HttpRequest.BodyPublishers.ofString("\r\n--" + boundary + "--\r\n")));
        for (int tries = 1; ; tries++) {
            HttpResponse<String> reply = Web.exchange(request, HttpResponse.BodyHandlers.ofString());
            if (reply.statusCode() == 201) {
                JsonNode stored = Web.JSON.readTree(reply.body());
                return "/file/" + stored.path("uuid").asString() + "/"
                        + URLEncoder.encode(stored.path("fileName").asString(), UTF_8)
                                .replace("+", "%20");
            }
            if (tries == WRITE_TRIES) {
                throw new IllegalStateException("The upload of " + name + " gave " + reply.statusCode());
            }
        }
    }

    private static HttpResponse<String> exchange(HttpRequest.Builder request, String method, String type, String body) {
        return Web.exchange(
                request.header("Content-Type", type).method(method, HttpRequest.BodyPublishers.ofString(body)),
                HttpResponse.BodyHandlers.ofString());
    }

    private static String document(ObjectNode data) {
        return Web.JSON.createObjectNode().set("data", data).toString();
    }

    private static ObjectNode data(String type, Map<String, ?> fields) {
        ObjectNode data = Web.JSON.createObjectNode().put("type", type);
        fields.forEach((name, value) -> {
            if (LINKS.contains(name)) {
                data.withObjectProperty("relationships")
                        .putObject(name)
                        .set("data", Web.JSON.valueToTree(linkage(value)));
            } else {
                data.withObjectProperty("attributes").set(name, Web.JSON.valueToTree(value));
            }
        });
        return data;
    }

    private static Object linkage(Object value) {
        if (value instanceof List<?> links) {
            return links.stream().map(PassCoreClient::linkage).toList();
        }
        return value instanceof URI link ? Map.of("type", typeOf(link), "id", numberOf(link)) : value;
    }

    private Resource resource(JsonNode data) {
        Map<String, List<String>> fields = new TreeMap<>();
        data.path("attributes")
                .forEachEntry((name, value) ->
                        fields.put(name, each(value).map(JsonNode::asString).toList()));
        data.path("relationships")
                .forEachEntry((name, link) -> fields.put(
                        name,
                        each(link.path("data")).map(one -> idOf(one).toString()).toList()));
        fields.values().removeIf(List::isEmpty);
        return new Resource(idOf(data), data.path("type").asString(), fields, List.of());
    }

    private static Stream<JsonNode> each(JsonNode value) {
        return value.isArray()
                ? value.valueStream()
                : Stream.of(value).filter(one -> !one.isNull() && !one.isMissingNode());
    }

    private URI idOf(JsonNode data) {
        return base.resolve(
                "data/" + data.path("type").asString() + "/" + data.path("id").asString());
    }
}
