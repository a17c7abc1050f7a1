package pass.deposit.transport.invenio;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import pass.deposit.transport.TransportException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Finds the account's records that have one of some marks, even though the search index lags. */
record AttemptMarkSearch(InvenioApi api) {
    private static final int POLLS = 10;
    private static final Duration BETWEEN_POLLS = Duration.ofMillis(700);

    /** Returns them as they are now, and not as the index has them. */
    List<InvenioRecord> find(List<AttemptMark> marks) throws TransportException {
        List<InvenioRecord> hits = search(marks);
        if (!hits.stream().flatMap(InvenioRecord::marks).collect(toSet()).containsAll(marks)) {
            catchUp(marks.get(marks.size() - 1));
            hits = search(marks);
        }
        return current(hits, marks);
    }

    /** The same, but it makes no trial draft, and so may miss one that is seconds old. */
    List<InvenioRecord> findIndexed(List<AttemptMark> marks) throws TransportException {
        return current(search(marks), marks);
    }

    private List<InvenioRecord> current(List<InvenioRecord> hits, List<AttemptMark> marks) throws TransportException {
        List<InvenioRecord> found = new ArrayList<>();
        for (InvenioRecord hit : hits) {
            new InvenioRecords(api)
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
    private void catchUp(AttemptMark mark) throws TransportException {
        ObjectNode empty = JsonNodeFactory.instance.objectNode();
        mark.addTo(empty);
        InvenioRecord probe = InvenioRecord.in(api.create(empty), null, "the creation of a draft");
        // The empty draft proves nothing of the index of published records.
        IndexLag.waitOut();
        for (int polls = 0; polls < POLLS && !shows(probe, mark); polls++) {
            RateLimit.sleep(BETWEEN_POLLS);
        }
        new InvenioRecords(api).remove(probe);
    }

    private boolean shows(InvenioRecord probe, AttemptMark mark) throws TransportException {
        return search(List.of(mark)).stream().anyMatch(hit -> hit.id().equals(probe.id()));
    }

    private List<InvenioRecord> search(List<AttemptMark> marks) throws TransportException {
        String query = marks.stream()
                .map(mark -> "\"" + mark.text() + "\"")
                .collect(joining(" OR ", "metadata.identifiers.identifier:(", ")"));
        String what = "the search for earlier drafts";
        InvenioReply reply = api.get("/user/records?size=50&allversions=true&q=" + InvenioApi.encode(query));
        List<InvenioRecord> hits = new ArrayList<>();
        for (JsonNode hit : reply.hits(what)) {
            if (hit.at("/versions/index").asInt(1) == 1) {
                // One that cannot be read may be the record that is looked for.
                hits.add(InvenioRecord.of(hit).orElseThrow(() -> reply.unanswered(what)));
            }
        }
        return hits;
    }
}
