package pass.deposit.transport.sword;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/** Takes fields out of a METS package, since DSpace fails the whole import for one that its registry lacks. */
final class MetsTrimmer implements AutoCloseable {
    static final String PACKAGING = "http://purl.org/net/sword/package/METSDSpaceSIP";

    private static final String METS = "mets.xml";
    private static final String DIM = "http://www.dspace.org/xmlns/dspace/dim";

    private final List<Path> copies = new ArrayList<>();

    /** A copy of the parcel without the fields, or nothing if it has none of them. Each one that goes is reported. */
    Optional<Parcel> without(Parcel parcel, Set<String> fields, Consumer<String> leftOut) throws TransportException {
        SpooledPackage whole = parcel.spooled();
        if (fields.isEmpty() || !whole.options().specification().equals(PACKAGING)) {
            return Optional.empty();
        }
        try (ZipFile zip = ZipFile.builder().setPath(whole.file()).get()) {
            DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultNSInstance();
            parsers.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            Document mets = parsers.newDocumentBuilder().parse(zip.getInputStream(zip.getEntry(METS)));
            Set<String> removed = remove(mets, fields);
            if (removed.isEmpty()) {
                return Optional.empty();
            }
            Path copy = write(zip, mets, whole.file());
            removed.forEach(leftOut);
            return Optional.of(new Parcel(
                    new SpooledPackage(
                            copy, whole.name(), Files.size(copy), whole.options(), whole.article(), whole.warnings()),
                    parcel.stillOurs()));
        } catch (IOException | SAXException | ParserConfigurationException | TransformerException e) {
            throw new TransportException(Kind.UNAVAILABLE, "the spooled package could not be copied", e);
        }
    }

    private static Set<String> remove(Document mets, Set<String> fields) {
        Set<String> removed = new TreeSet<>();
        NodeList all = mets.getElementsByTagNameNS(DIM, "field");
        for (Element field : IntStream.range(0, all.getLength())
                .mapToObj(i -> (Element) all.item(i))
                .toList()) {
            String name = Stream.of("mdschema", "element", "qualifier")
                    .filter(field::hasAttribute)
                    .map(field::getAttribute)
                    .collect(joining("."));
            if (fields.contains(name)) {
                field.getParentNode().removeChild(field);
                removed.add(name);
            }
        }
        return removed;
    }

    private Path write(ZipFile zip, Document mets, Path beside) throws IOException, TransformerException {
        Path copy = Files.createTempFile(beside.toAbsolutePath().resolveSibling(""), "trimmed", ".zip");
        copies.add(copy);
        try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(copy)) {
            zip.copyRawEntries(out, entry -> !entry.getName().equals(METS));
            out.putArchiveEntry(new ZipArchiveEntry(METS));
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(mets), new StreamResult(out));
            out.closeArchiveEntry();
        }
        return copy;
    }

    /** Removes the copies. One that stays goes with the spool. */
    @Override
    public void close() {
        copies.forEach(copy -> copy.toFile().delete());
    }
}
