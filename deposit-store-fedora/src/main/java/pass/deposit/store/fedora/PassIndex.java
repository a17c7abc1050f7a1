package pass.deposit.store.fedora;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Streams;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import io.searchbox.client.JestClient;
import io.searchbox.client.JestClientFactory;
import io.searchbox.client.JestResult;
import io.searchbox.client.config.HttpClientConfig;
import io.searchbox.core.Search;
import java.io.IOException;
import java.net.URI;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.http.HttpResponseInterceptor;
import org.apache.http.entity.ByteArrayEntity;
import org.apache.http.impl.client.HttpClientBuilder;
import pass.deposit.model.Ids;
import pass.deposit.model.content.Text;
import pass.deposit.network.Proxies;
import pass.deposit.settings.Network;
import pass.deposit.settings.Urls;
import pass.deposit.store.Query;
import pass.deposit.store.SearchUnavailableException;

/** Finds the ids of resources, a page at a time. */
final class PassIndex implements AutoCloseable {
    static final String ID = "@id";
    private static final int LARGEST_PAGE = 10_000;

    private static final int MOST_OF_ONE_DOI = 100;

    private final FedoraSettings.Index settings;
    private final JestClient jest;
    private final String indexName;

    PassIndex(FedoraSettings.Index settings, Network network) {
        this.settings = settings;
        JestClientFactory factory = new JestClientFactory() {
            @Override
            protected HttpClientBuilder configureHttpClient(HttpClientBuilder builder) {
                HttpResponseInterceptor limit = (response, context) -> {
                    if (response.getEntity() != null) {
                        response.setEntity(new ByteArrayEntity(
                                network.bounded(response.getEntity().getContent())
                                        .readAllBytes()));
                    }
                };
                return WebClients.configure(builder, network, Proxies::toIndex)
                        .disableRedirectHandling()
                        .addInterceptorLast(limit);
            }
        };
        URI url = settings.address().url();
        indexName = Ids.lastSegment(url);
        String server = url.resolve(Urls.folder(url))
                .resolve(indexName.isEmpty() ? "." : "..")
                .toString();
        factory.setHttpClientConfig(new HttpClientConfig.Builder(server.replaceFirst("/+$", ""))
                .multiThreaded(true)
                .connTimeout((int) network.connectTimeout().toMillis())
                .readTimeout((int) network.stallTimeout().toMillis())
                .build());
        jest = factory.getObject();
    }

    /** Every hit of these searches, once. */
    List<String> find(Query... queries) {
        return find(Stream.of(queries).map(IndexQueries::json).toList());
    }

    List<String> find(List<String> queries) {
        Set<String> ids = new LinkedHashSet<>();
        for (String query : queries) {
            forEach(query, List.of(ID), source -> ids.add(source.get(ID).getAsString()));
        }
        return List.copyOf(ids);
    }

    /** One page of ids. The first page follows an empty text. */
    List<String> findAfter(String query, String last, int most) {
        String after = last.isEmpty() ? "" : ", \"search_after\": [" + new JsonPrimitive(last) + "]";
        return Streams.stream(page(query, List.of(ID), most, after))
                .map(PassIndex::id)
                .toList();
    }

    /** Shows these fields of each hit. Paging goes by id, so hits that change meanwhile shift no others out of sight. */
    void forEach(String query, List<String> fields, Consumer<JsonObject> sources) {
        int size = Math.min(settings.pageSize(), LARGEST_PAGE);
        String after = "";
        for (JsonArray hits = null; hits == null || hits.size() == size; ) {
            hits = page(query, fields, size, after);
            for (JsonElement hit : hits) {
                sources.accept(hit.getAsJsonObject().getAsJsonObject("_source"));
                after = ", \"search_after\": " + hit.getAsJsonObject().get("sort");
            }
        }
    }

    /** Publications and Submissions that may have this DOI. Mappings differ, so each hit must be checked. */
    List<String> findByDoi(String doi) {
        String phrases = Stream.of(
                        doi, doi.toLowerCase(Locale.ROOT), doi.toUpperCase(Locale.ROOT), "https://doi.org/" + doi)
                .distinct()
                .map(spelling -> "{\"match_phrase\": {\"doi\": " + new JsonPrimitive(spelling) + "}}, ")
                .collect(joining());
        String query = "{\"bool\": {\"should\": [" + phrases + "{\"match_phrase\": {\"metadata\": "
                + new JsonPrimitive(doi) + "}}]}}";
        return Streams.stream(page(query, List.of(ID), MOST_OF_ONE_DOI, ""))
                .map(PassIndex::id)
                .toList();
    }

    private static String id(JsonElement hit) {
        return hit.getAsJsonObject().getAsJsonObject("_source").get("@id").getAsString();
    }

    void ping() {
        page(IndexQueries.json(Query.ALL_DEPOSITS), List.of(ID), 1, "");
    }

    /** Only the raw JSON is read: Jest's own accessors fail on newer servers. */
    private JsonArray page(String query, List<String> fields, int size, String after) {
        Search.Builder search = new Search.Builder("{\"query\": " + query + ", \"size\": " + size
                        + ", \"_source\": " + fields.stream().collect(joining("\", \"", "[\"", "\"]"))
                        + ", \"sort\": [{\"@id\": {\"order\": \"asc\", \"unmapped_type\": \"keyword\"}}]"
                        + after + "}")
                .addIndex(indexName.isEmpty() ? "_all" : indexName);
        Optional.ofNullable(settings.address().authorization())
                .ifPresent(login -> search.setHeader("Authorization", login.reveal()));
        try {
            JestResult result = jest.execute(search.build());
            JsonObject answer = result.getJsonObject();
            if (!result.isSucceeded() || answer == null || !answer.has("hits")) {
                throw unavailable("it answered " + result.getResponseCode() + " ("
                        + Text.brief(String.valueOf(result.getErrorMessage()), 300) + ")");
            }
            if (answer.get("timed_out").getAsBoolean()
                    || answer.getAsJsonObject("_shards").get("failed").getAsInt() > 0) {
                throw unavailable("only part of it answered");
            }
            return answer.getAsJsonObject("hits").getAsJsonArray("hits");
        } catch (IOException | JsonParseException e) {
            throw unavailable(Text.cause(e));
        }
    }

    private SearchUnavailableException unavailable(String why) {
        return new SearchUnavailableException(
                "The index at " + settings.address().url() + " could not be searched: " + why
                        + ". Check that it is up, and PASS_ELASTICSEARCH_URL");
    }

    @Override
    public void close() throws IOException {
        jest.close();
    }
}
