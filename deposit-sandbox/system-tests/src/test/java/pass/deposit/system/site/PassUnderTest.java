package pass.deposit.system.site;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pass.deposit.sandbox.FaultProxy;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Web;
import tools.jackson.databind.node.ObjectNode;

/** What the tests need of a PASS, whichever it is. Each instance starts with no Submission and no message. */
public interface PassUnderTest {
    /** The variables that point the jar at this PASS. */
    Map<String, String> environment();

    URI repository(String name, String key);

    /** Submits a paper whose manuscript is the text {@code "%PDF-1.4 " + title}, with a figure and these supplements. */
    URI submit(String title, Map<String, byte[]> supplements, URI... repositories);

    /** Submits a paper with this text as the end of its embargo. */
    URI submitEmbargoed(String title, String end, URI... repositories);

    /** Changes fields as PASS's other programs would. */
    void update(URI id, Map<String, ?> fields);

    /** Changes the end of the Submission's embargo, or with null removes the embargo. */
    default void editEmbargo(URI submission, String end) {
        ObjectNode metadata = (ObjectNode) Web.JSON.readTree(read(submission).get("metadata"));
        update(
                submission,
                Map.of("metadata", metadata.put("Embargo-end-date", end).toString()));
    }

    /** A Deposit has its delivery record as the field {@link Resource#RECORD}, wherever this PASS keeps that. */
    Resource read(URI id);

    List<Resource> deposits(URI submission);

    default Optional<Resource> deposit(URI submission, URI repository) {
        return deposits(submission).stream()
                .filter(deposit -> deposit.link("repository").equals(repository))
                .findFirst();
    }

    /** Sends one more message about the Submission. */
    void announce(URI submission);

    /** Waits until every message has been acknowledged, and so until all that they ask for has been done. */
    void awaitQuiet();

    /** Puts a proxy in front of PASS's API, and changes the jar's variables so that it is used. */
    FaultProxy proxyToStore(Map<String, String> environment);

    /** The same for the queues. */
    FaultProxy proxyToQueues(Map<String, String> environment);

    /** Stops PASS and starts it again, with its data. */
    void restart();
}
