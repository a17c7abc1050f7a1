package pass.deposit.transport.invenio;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import pass.deposit.settings.Urls;
import pass.deposit.transport.ItemLookup;
import pass.deposit.transport.TransportException;
import tools.jackson.databind.JsonNode;

/** Reads what a record says of itself, so that it can be compared with a paper. */
record RecordLookup(InvenioApi api) {
    private static final Set<String> SAME_WORK = Set.of("isversionof", "isidenticalto", "ispreviousversionof");

    ItemLookup at(URI address) throws TransportException {
        Optional<String> id = StagedDraft.idIn(address.toString());
        if (id.isEmpty() && !looksLikeOwn(address)) {
            return new ItemLookup.Elsewhere();
        }
        InvenioRecord record =
                id.isEmpty() ? null : new InvenioRecords(api).find(id.get()).orElse(null);
        if (record == null) {
            return new ItemLookup.Missing(
                    "InvenioRDM has no record at that address. A record's own ends in /records/<id>");
        }
        if (record.state() == InvenioRecord.State.REMOVED) {
            return new ItemLookup.Missing("InvenioRDM has removed the record at that address");
        }
        JsonNode json = record.json();
        URI page = Urls.http(json.at("/links/self_html").asString(""))
                .orElse(api.address(InvenioRecord.path(record.id())));
        return new ItemLookup.Found(
                record.id(),
                json.at("/metadata/title").stringValueOpt().stream().toList(),
                identifiers(json),
                List.of(page));
    }

    private boolean looksLikeOwn(URI address) {
        return address.toString().matches("(?i).*/(records?|uploads)/.*") || Urls.sameOrigin(api.address(""), address);
    }

    private static List<String> identifiers(JsonNode json) {
        Stream<JsonNode> related = json.at("/metadata/related_identifiers")
                .valueStream()
                .filter(entry ->
                        SAME_WORK.contains(entry.at("/relation_type/id").asString("")));
        return Stream.of(
                        Stream.of(json.at("/pids/doi")),
                        json.at("/metadata/identifiers").valueStream(),
                        related)
                .flatMap(Function.identity())
                .flatMap(entry -> entry.path("identifier").stringValueOpt().stream())
                .toList();
    }
}
