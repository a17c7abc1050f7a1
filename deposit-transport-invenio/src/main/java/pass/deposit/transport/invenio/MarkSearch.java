package pass.deposit.transport.invenio;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import pass.deposit.transport.TransportException;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Finds the account's records that have one of some marks, even though the search index lags. */
record MarkSearch(InvenioApi api) {
    private static final int POLLS = 10;
    private static final Duration BETWEEN_POLLS = Duration.ofMillis(700);

    /** Returns them as they are now, and not as the index has them. */
    List<InvenioRecord> find(List<Mark> marks) throws TransportException {
        List<InvenioRecord> hits = search(marks);
        if (!hits.stream().flatMap(InvenioRecord::marks).collect(toSet()).containsAll(marks)) {
            catchUp(marks.get(marks.size() - 1));
            hits = search(marks);
        }
        List<InvenioRecord> found = new ArrayList<>();
        for (InvenioRecord hit : hits) {
            new Records(api)
                    .find(hit.id())
                    .filter(record -> record.state() == InvenioRecord.State.REMOVED
                            || record.marks().anyMatch(marks::contains))
                    .ifPresent(found::add);
        }
        return found;
    }

    /**
     * No hit may only mean that the index is behind. So this makes an empty draft and waits until it shows, which it does
     * no sooner than any earlier one. Its removal then has InvenioRDM refresh the index, for a site where that takes longer.
     * It has a mark that is being looked for, so that the next search finds it if this process dies.
     */
    private void catchUp(Mark mark) throws TransportException {
        ObjectNode empty = JsonNodeFactory.instance.objectNode();
        mark.addTo(empty);
        InvenioRecord probe = InvenioRecord.in(api.send("POST", "/records", empty), "the creation of a draft");
        // The empty draft proves nothing of the index of published records.
        IndexLag.waitOut();
        for (int polls = 0; polls < POLLS && !shows(probe, mark); polls++) {
            RateLimit.sleep(BETWEEN_POLLS);
        }
        new Records(api).remove(probe);
    }

    private boolean shows(InvenioRecord probe, Mark mark) throws TransportException {
        return search(List.of(mark)).stream().anyMatch(hit -> hit.id().equals(probe.id()));
    }

    private List<InvenioRecord> search(List<Mark> marks) throws TransportException {
        String query = marks.stream()
                .map(mark -> "\"" + mark.text() + "\"")
                .collect(joining(" OR ", "metadata.identifiers.identifier:(", ")"));
        return api.get("/user/records?size=50&allversions=true&q=" + InvenioApi.encode(query))
                .jsonOrFail("the search for earlier drafts")
                .at("/hits/hits")
                .valueStream()
                .filter(hit -> hit.at("/versions/index").asInt(1) == 1)
                .flatMap(hit -> InvenioRecord.of(hit).stream())
                .toList();
    }
}
