package pass.deposit.store.fedora;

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
import pass.deposit.model.content.Text;
import pass.deposit.settings.Network;
import pass.deposit.store.UnreadableResourceException;

/** What Fedora says of one resource: its own triples, and who links to it. */
final class Description {
    static final String PASS = "http://oapass.org/ns/pass#";
    static final String TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

    private static final Set<String> REFERRING = Set.of(PASS + "submission", PASS + "publication", PASS + "grants");

    private final URI id;
    private final String version;
    private final Map<String, List<String>> values = new HashMap<>();
    private final Set<String> oversized = new HashSet<>();
    private final Set<String> referrers = new TreeSet<>();
    private long size;

    private interface TripleConsumer {
        void accept(String subject, String predicate, String object);
    }

    Description(URI id, String version) {
        this.id = id;
        this.version = version;
    }

    /**
     * Reads N-Triples. Of a value that has too many characters only the predicate is kept, so that a Submission with
     * enormous metadata can still be read, and marked as failed.
     */
    Description read(InputStream triples, int longestValue, Network network) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        byte[] buffer = new byte[8192];
        try (LongLiteral literal = new LongLiteral(longestValue)) {
            for (int count = triples.read(buffer); count >= 0; count = triples.read(buffer)) {
                for (int start = 0, end = 0; start < count; start = end) {
                    end = endOfLine(buffer, start, count);
                    line.write(buffer, start, end - start);
                    if (buffer[end - 1] == '\n') {
                        keep(line, literal);
                    }
                }
                if (line.size() > LongLiteral.PIECE) {
                    takePiece(line, literal);
                }
                if (size + line.size() > (long) network.replyLimit() + longestValue) {
                    throw new UnreadableResourceException(id, network.tooLong());
                }
            }
            keep(line, literal);
        }
        return this;
    }

    private static int endOfLine(byte[] buffer, int start, int count) {
        int end = start;
        while (end < count - 1 && buffer[end] != '\n') {
            end++;
        }
        return end + 1;
    }

    /** Parses the start of the line's literal as a triple of its own, and leaves the line without it. */
    private static void takePiece(ByteArrayOutputStream line, LongLiteral literal) throws IOException {
        byte[] bytes = line.toByteArray();
        int start = LongLiteral.start(bytes);
        int end = LongLiteral.endOfPiece(bytes, start);
        if (end > start) {
            parse(new String(bytes, 0, end, UTF_8) + "\" .", (subject, predicate, piece) -> literal.add(piece));
            line.reset();
            line.write(bytes, 0, start);
            line.write(bytes, end, bytes.length - end);
        }
    }

    private void keep(ByteArrayOutputStream line, LongLiteral literal) throws IOException {
        size += line.size();
        parse(
                line.toString(UTF_8),
                (subject, predicate, end) -> literal.finish(end)
                        .ifPresentOrElse(
                                object -> {
                                    size += object.length() - end.length();
                                    keep(subject, predicate, object);
                                },
                                () -> oversized.add(predicate)));
        line.reset();
    }

    private void keep(String subject, String predicate, String object) {
        // Behind a proxy Fedora may call itself by another host's name, so only the path is compared.
        String path = id.getRawPath();
        if (subject.endsWith(path)) {
            values.computeIfAbsent(predicate, first -> new ArrayList<>()).add(object);
        } else if (REFERRING.contains(predicate) && object.endsWith(path)) {
            referrers.add(subject);
        }
    }

    private static void parse(String line, TripleConsumer consumer) throws IOException {
        try {
            new NQuadsReader(new StringReader(line), line.length() + 1, iri -> true).provide(new RdfQuadConsumer() {
                @Override
                public RdfQuadConsumer quad(
                        String subject,
                        String predicate,
                        String object,
                        String datatype,
                        String language,
                        String direction,
                        String graph) {
                    consumer.accept(subject, predicate, object);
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

    /** The resources whose {@code submission} or {@code publication} is this one, or whose {@code grants} have it. */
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
