package pass.deposit.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import tools.jackson.databind.JsonNode;

/** Plays the part of PASS's user interface: it writes resources to Fedora and reads them back. */
public record PassClient(URI base) {
    private static final int WRITE_TRIES = 6;
    private static final Map<String, String> CONTAINERS =
            Map.of("Repository", "repositories", "RepositoryCopy", "repositoryCopies");

    /** Creates PASS's containers under the base, and returns a client for them. */
    public static PassClient install(URI base) {
        PassClient pass = new PassClient(base);
        if (pass.find(URI.create(base.toString().replaceFirst("/$", ""))).isEmpty()) {
            Web.send(request(base), "PUT", "text/turtle", "");
        }
        for (String type : List.of(
                "Submission",
                "Deposit",
                "RepositoryCopy",
                "Repository",
                "File",
                "Publication",
                "Journal",
                "Grant",
                "Funder",
                "User")) {
            Web.send(request(base.resolve(container(type))), "PUT", "text/turtle", "");
        }
        return pass;
    }

    public static HttpRequest.Builder request(URI address) {
        return Web.to(address).header("Authorization", Web.basic("fedoraAdmin", "moo"));
    }

    /** A value is a URI for a link, a Boolean, a String, or a list of those. */
    public URI create(String type, Map<String, ?> fields) {
        String id = UUID.randomUUID().toString();
        URI address = base.resolve(container(type) + "/" + id.substring(0, 8).replaceAll("..", "$0/") + id);
        write(address, "PUT", "text/turtle", "<> a <" + Resource.PASS + type + "> .\n" + triples(fields));
        return address;
    }

    /** Replaces the fields' values. An empty list removes a field. */
    public void update(URI id, Map<String, ?> fields) {
        String removals = fields.keySet().stream()
                .map(field -> "DELETE WHERE { <> " + predicate(field) + " ?old };\n")
                .collect(joining());
        write(id, "PATCH", "application/sparql-update", removals + "INSERT DATA { " + triples(fields) + " }");
    }

    public URI upload(URI parent, HttpRequest.BodyPublisher bytes) {
        URI address = URI.create(parent + "/" + UUID.randomUUID());
        Web.send(request(address)
                .header("Content-Type", "application/octet-stream")
                .PUT(bytes));
        return address;
    }

    public void delete(URI id) {
        Web.send(request(id).DELETE());
    }

    public Resource read(URI id) {
        return find(id).orElseThrow(() -> new IllegalStateException(id + " is not in Fedora"));
    }

    public Optional<Resource> find(URI id) {
        HttpRequest.Builder request = request(id)
                .header("Accept", "application/n-triples")
                .header(
                        "Prefer",
                        "return=representation; include=\"http://fedora.info/definitions/v4/repository#InboundReferences\"");
        HttpResponse<String> response = Web.exchange(request, HttpResponse.BodyHandlers.ofString(UTF_8));
        return switch (response.statusCode()) {
            case 200 -> Optional.of(Resource.parse(id, response.body()));
            case 404, 410 -> Optional.empty();
            default -> throw new IllegalStateException(id + " gave " + response.statusCode() + ": " + response.body());
        };
    }

    /** The resource as PASS's own clients read it. Only PASS's build of Fedora serves this. */
    public JsonNode compactJson(URI id) {
        return Web.JSON.readTree(Web.send(request(id)
                .header("Accept", "application/ld+json")
                .header(
                        "Prefer",
                        "return=representation; omit=\"http://fedora.info/definitions/v4/repository#ServerManaged\"")));
    }

    public List<Resource> deposits(URI submission) {
        return read(submission).referrers().stream()
                .filter(id -> id.getPath().contains("/deposits/"))
                .map(this::read)
                .toList();
    }

    public Optional<Resource> deposit(URI submission, URI repository) {
        return deposits(submission).stream()
                .filter(deposit -> deposit.link("repository").equals(repository))
                .findFirst();
    }

    public URI repository(String name, String key) {
        return create("Repository", Map.of("name", name, "repositoryKey", key, "integrationType", "full"));
    }

    /** Fedora answers 400, 404 or 500 now and then when writes meet, and has then changed nothing. */
    private static void write(URI address, String method, String type, String body) {
        HttpRequest.Builder request =
                request(address).header("Content-Type", type).method(method, HttpRequest.BodyPublishers.ofString(body));
        for (int tries = 1; tries < WRITE_TRIES; tries++) {
            if (Web.exchange(request, HttpResponse.BodyHandlers.discarding()).statusCode() < 300) {
                return;
            }
            Waiting.pause(Duration.ofMillis(200L * tries));
        }
        Web.send(request);
    }

    private static String container(String type) {
        return CONTAINERS.getOrDefault(type, type.toLowerCase(Locale.ROOT) + "s");
    }

    private static String triples(Map<String, ?> fields) {
        StringBuilder triples = new StringBuilder();
        fields.forEach((field, values) -> {
            for (Object value : values instanceof List<?> list ? list : List.of(values)) {
                triples.append("<> " + predicate(field) + " " + term(value) + " .\n");
            }
        });
        return triples.toString();
    }

    private static String predicate(String field) {
        return "<" + (field.equals(Resource.RECORD) ? Resource.RECORD_PREDICATE : Resource.PASS + field) + ">";
    }

    /** A JSON string or boolean is also a Turtle one. */
    private static String term(Object value) {
        return value instanceof URI ? "<" + value + ">" : Web.JSON.writeValueAsString(value);
    }
}
