package pass.deposit.store.passcore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.io.ByteStreams;
import com.google.common.net.UrlEscapers;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.RequestBuilder;
import org.apache.http.entity.ByteArrayEntity;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.settings.Network;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/** The requests under pass-core's {@code /data}. Each turns an outage into a {@link StoreUnavailableException}. */
final class JsonApi {
    static final JsonMapper JSON = new JsonMapper();

    private static final String TYPE = "application/vnd.api+json";
    private static final String BATCH_TYPE = TYPE + "; ext=\"https://jsonapi.org/ext/atomic\"";
    private static final int PAGE = 500;
    private static final int LONG_PAGE = 2000;

    /** A reply was longer than the limits allow. Asking for less may work. */
    static final class ReplyTooLongException extends Exception {
        private static final long serialVersionUID = 1;

        ReplyTooLongException(String message) {
            super(message);
        }
    }

    /** A body that is not JSON is missing. */
    private record Reply(String request, int status, JsonNode body) {
        /** A web server that is not pass-core says 404 too, but not in this form. */
        boolean isRefusal(int expected) {
            return status == expected && body.has("errors");
        }
    }

    private final PassCoreHttp http;
    private final PassCoreSettings settings;
    private final Network network;
    private final long longestReply;
    private final int pageSize;

    JsonApi(PassCoreHttp http, PassCoreSettings settings, Network network, MetadataLimits metadata) {
        this(http, settings, network, (long) network.replyLimit() + metadata.length(), PAGE);
    }

    private JsonApi(PassCoreHttp http, PassCoreSettings settings, Network network, long longestReply, int pageSize) {
        this.http = http;
        this.settings = settings;
        this.network = network;
        this.longestReply = longestReply;
        this.pageSize = pageSize;
    }

    /** For rows with few fields, since each page costs a password hash. */
    JsonApi withLongPages() {
        return new JsonApi(http, settings, network, longestReply, LONG_PAGE);
    }

    /** For a caller that can ask for less, and so has no need to fill the heap with the largest metadata that is allowed. */
    JsonApi withShortReplies() {
        return new JsonApi(http, settings, network, network.replyLimit(), pageSize);
    }

    /** The resource, with what the parameters include, or no hit if it is not there. */
    JsonApiRows get(String type, String number, String parameters) throws ReplyTooLongException {
        Reply reply = read(type + "/" + number + (parameters.isEmpty() ? "" : "?" + parameters));
        return reply.isRefusal(404) ? JsonApiRows.NONE : rows(reply);
    }

    Optional<JsonApiRow> find(String type, String number) {
        return whole(() -> get(type, number, "")).hits().stream().findFirst();
    }

    /** Every hit of an RSQL filter, in the order of ids. It stops after the page on which there are more than {@code most}. */
    JsonApiRows search(String type, String filter, String parameters, int most) throws ReplyTooLongException {
        List<JsonApiRow> hits = new ArrayList<>();
        List<JsonApiRow> included = new ArrayList<>();
        pages(type, filter, parameters, page -> {
            hits.addAll(page.hits());
            included.addAll(page.included());
            return hits.size() <= most;
        });
        return new JsonApiRows(hits, included);
    }

    /** At most so many hits. */
    List<JsonApiRow> first(String type, String filter, int most) {
        return first(type, filter, "", most);
    }

    List<JsonApiRow> first(String type, String filter, String parameters, int most) {
        return rows(whole(() -> read(type + "?" + parameter("filter[" + type + "]", filter) + "&"
                        + parameter("page[limit]", "" + most) + (parameters.isEmpty() ? "" : "&" + parameters))))
                .hits();
    }

    /** For a search whose hits may not fit the heap as rows. Only what is taken from each page is kept. */
    <T> List<T> scan(String type, String filter, String parameters, Function<JsonApiRows, List<T>> take) {
        List<T> taken = new ArrayList<>();
        forEachPage(type, filter, parameters, page -> taken.addAll(take.apply(page)));
        return taken;
    }

    void forEachPage(String type, String filter, String parameters, Consumer<JsonApiRows> action) {
        var unused = whole(() -> {
            pages(type, filter, parameters, page -> {
                action.accept(page);
                return true;
            });
            return true;
        });
    }

    private void pages(String type, String filter, String parameters, Predicate<JsonApiRows> wantsMore)
            throws ReplyTooLongException {
        for (String rest = filter; ; ) {
            JsonApiRows page = rows(read(type + "?" + parameter("filter[" + type + "]", rest) + "&sort=id&"
                    + parameter("page[limit]", "" + pageSize) + (parameters.isEmpty() ? "" : "&" + parameters)));
            if (!wantsMore.test(page) || page.hits().size() != pageSize) {
                return;
            }
            // Offsets would skip rows when an earlier hit changes its status meanwhile.
            rest = "(" + filter + ");id>" + page.hits().get(pageSize - 1).number();
        }
    }

    /** Every hit, with only these fields. */
    List<JsonApiRow> search(String type, String filter, String fields) {
        return whole(() -> search(type, filter, parameter("fields[" + type + "]", fields), Integer.MAX_VALUE))
                .hits();
    }

    /**
     * Writes all or nothing, and returns the rows as written, in order. It returns none if a version was stale or a row
     * is gone. If it throws {@link StoreUnavailableException}, they may have been written all the same.
     */
    List<JsonApiRow> write(List<Operation> operations) {
        Operation first = operations.get(0);
        boolean alone = operations.size() == 1 && !first.isAdd();
        Reply reply;
        try {
            reply = alone
                    ? send("PATCH", first.path(), TYPE, first.alone())
                    : send(
                            "POST",
                            "operations",
                            BATCH_TYPE,
                            JSON.valueToTree(Map.of(
                                    "atomic:operations",
                                    operations.stream().map(Operation::inBatch).toList())));
        } catch (ReplyTooLongException e) {
            throw new StoreUnavailableException(String.valueOf(e.getMessage()));
        }
        // A refusal of a batch is a list, with one member for each operation.
        if (reply.status() == 409
                || (reply.status() == 404 && reply.body().toString().contains("Unknown identifier"))) {
            return List.of();
        }
        List<JsonApiRow> written = alone
                ? rows(reply).hits()
                : reply.body()
                        .path("atomic:results")
                        .valueStream()
                        .map(result -> JsonApiRow.of(result.path("data")))
                        .toList();
        if (reply.status() != 200 || written.size() != operations.size()) {
            throw unexpected(reply);
        }
        return written;
    }

    void delete(JsonApiRow row) {
        Reply reply = whole(() -> send("DELETE", row.type() + "/" + row.number(), TYPE, null));
        if (reply.status() / 100 != 2 && !reply.isRefusal(404)) {
            throw unexpected(reply);
        }
    }

    /** A query may hold these three signs as they are, which lets a filter list more before the address is too long. */
    static String parameter(String name, String value) {
        return (UrlEscapers.urlFormParameterEscaper().escape(name) + "=" + URLEncoder.encode(value, UTF_8))
                .replace("+", "%20")
                .replace("%2C", ",")
                .replace("%3A", ":")
                .replace("%27", "'");
    }

    /** A request that may get too long a reply. */
    interface Request<T> {
        T send() throws ReplyTooLongException;
    }

    /** For a request that cannot ask for less. */
    static <T> T whole(Request<T> request) {
        try {
            return request.send();
        } catch (ReplyTooLongException e) {
            throw new UnreadableResourceException("A reply of pass-core", String.valueOf(e.getMessage()));
        }
    }

    private JsonApiRows rows(Reply reply) {
        if (reply.status() != 200 || !reply.body().has("data")) {
            throw unexpected(reply);
        }
        return JsonApiRows.of(reply.body());
    }

    private Reply read(String target) throws ReplyTooLongException {
        return send("GET", target, TYPE, null);
    }

    private Reply send(String method, String target, String type, @Nullable JsonNode document)
            throws ReplyTooLongException {
        URI address = URI.create(settings.base() + "data/" + target);
        String name = method + " " + address.toString().replaceFirst("\\?.*", "");
        RequestBuilder request = RequestBuilder.create(method).setUri(address).setHeader("Accept", type);
        if (document != null) {
            request.setHeader("Content-Type", type).setEntity(new ByteArrayEntity(JSON.writeValueAsBytes(document)));
        }
        try (CloseableHttpResponse response = http.send(request)) {
            byte[] body = response.getEntity() == null
                    ? new byte[0]
                    : ByteStreams.limit(response.getEntity().getContent(), longestReply + 1)
                            .readAllBytes();
            if (body.length > longestReply) {
                throw new ReplyTooLongException("the reply to " + name + " has more than " + longestReply
                        + " bytes. If that is right, raise PASS_DEPOSIT_LIMITS_REPLY_BYTES from "
                        + network.replyLimit());
            }
            return new Reply(name, response.getStatusLine().getStatusCode(), parse(body));
        } catch (IOException e) {
            throw new StoreUnavailableException("pass-core did not answer " + name + " (" + Text.cause(e) + ")");
        }
    }

    private static JsonNode parse(byte[] body) {
        try {
            return JSON.readTree(body);
        } catch (JacksonException e) {
            return MissingNode.getInstance();
        }
    }

    private StoreUnavailableException unexpected(Reply reply) {
        String words = reply.body().findValues("detail").stream()
                .map(detail -> detail.asString(""))
                // A batch has a line for each operation, also for those that were merely undone.
                .filter(line -> !line.startsWith("Subsequent operation") && !line.startsWith("Operation not executed"))
                .collect(joining("; "));
        String detail;
        if (reply.status() == 401 || reply.status() == 403) {
            detail = ". Check " + settings.loginVariables() + ", which must be the back-end account";
        } else if (!words.isEmpty()) {
            detail = " (" + Text.brief(settings.password().hideIn(words), 300) + ")";
        } else {
            detail = reply.status() >= 500 ? "" : ", but not as pass-core would. Check " + settings.urlVariable();
        }
        return new StoreUnavailableException(
                "pass-core answered " + reply.request() + " with " + reply.status() + detail);
    }
}
