package pass.deposit.fedora;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.apicatalog.rdf.api.RdfConsumerException;
import com.apicatalog.rdf.api.RdfQuadConsumer;
import com.apicatalog.rdf.nquads.NQuadsReader;
import com.apicatalog.rdf.nquads.NQuadsReaderException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import pass.deposit.config.WebClients;
import pass.deposit.model.content.Text;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.transport.TransportContext;

/** What Fedora says of one resource: its own triples, and who links to it. */
final class Description {
    static final String PASS = "http://oapass.org/ns/pass#";
    static final String TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

    private final URI id;
    private final String version;
    private final Map<String, List<String>> values = new HashMap<>();
    private final Set<String> oversized = new HashSet<>();
    private final Set<String> referrers = new TreeSet<>();

    Description(URI id, String version) {
        this.id = id;
        this.version = version;
    }

    /**
     * Reads N-Triples. Of a line that is too long only the predicate is kept, so that a Submission with enormous
     * metadata can still be read, and marked as failed.
     */
    Description read(InputStream triples, int longestLine, TransportContext network) throws IOException {
        ByteArrayOutputStream kept = new ByteArrayOutputStream();
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] buffer = new byte[8192];
        for (int count = triples.read(buffer); count >= 0; count = triples.read(buffer)) {
            for (int start = 0, end = 0; start < count; start = end) {
                end = endOfLine(buffer, start, count);
                line.write(buffer, start, line.size() > longestLine ? 0 : end - start);
                if (buffer[end - 1] == '\n') {
                    keep(line, longestLine, kept);
                }
            }
            if (kept.size() > (long) network.replyLimit() + longestLine) {
                throw new UnreadableResourceException(id, WebClients.tooLong(network));
            }
        }
        keep(line, longestLine, kept);
        parse(kept.toString(UTF_8));
        return this;
    }

    private static int endOfLine(byte[] buffer, int start, int count) {
        int end = start;
        while (end < count - 1 && buffer[end] != '\n') {
            end++;
        }
        return end + 1;
    }

    private void keep(ByteArrayOutputStream line, int longestLine, ByteArrayOutputStream kept) throws IOException {
        if (line.size() > longestLine) {
            oversized.add(new String(line.toByteArray(), 0, Math.min(line.size(), 4096), UTF_8)
                    .replaceFirst("(?s)^\\S+\\s+<([^>]*)>.*", "$1"));
        } else {
            line.writeTo(kept);
        }
        line.reset();
    }

    private void parse(String triples) throws IOException {
        // Behind a proxy Fedora may call itself by another host's name, so only the path is compared.
        String path = id.getRawPath();
        try {
            new NQuadsReader(new StringReader(triples), iri -> true).provide(new RdfQuadConsumer() {
                @Override
                public RdfQuadConsumer quad(
                        String subject,
                        String predicate,
                        String object,
                        String datatype,
                        String language,
                        String direction,
                        String graph) {
                    if (subject.endsWith(path)) {
                        values.computeIfAbsent(predicate, first -> new ArrayList<>())
                                .add(object);
                    } else if (predicate.equals(PASS + "submission") && object.endsWith(path)) {
                        referrers.add(subject);
                    }
                    return this;
                }
            });
        } catch (NQuadsReaderException | RdfConsumerException e) {
            throw new IOException("the reply is not N-Triples: " + Text.brief(Text.cause(e), 200));
        }
    }

    URI id() {
        return id;
    }

    String version() {
        return version;
    }

    /** The resources whose {@code submission} is this one. */
    List<String> referrers() {
        return List.copyOf(referrers);
    }

    /** The values in a fixed order, since Fedora keeps none. */
    List<String> all(String predicate) {
        return values.getOrDefault(predicate, List.of()).stream().sorted().toList();
    }

    @Nullable
    String one(String predicate) {
        return all(predicate).stream()
                .filter(value -> !value.isBlank())
                .findFirst()
                .orElse(null);
    }

    /** Fedora does not keep a field single-valued, and for some fields a guess could send a package twice. */
    @Nullable
    String exactlyOne(String predicate) {
        if (all(predicate).size() > 1 || oversized.contains(predicate)) {
            throw new UnreadableResourceException(
                    id, "<" + predicate + "> has several values, or an endless one. Leave it one");
        }
        return one(predicate);
    }

    boolean isOversized(String predicate) {
        return oversized.contains(predicate);
    }
}
