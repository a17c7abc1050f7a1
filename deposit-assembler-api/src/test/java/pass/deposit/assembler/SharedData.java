package pass.deposit.assembler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.Source;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Others' DTDs, schemas and samples, which are not ours to ship. A test that needs them is skipped without them. */
public final class SharedData {
    private static final Path FOLDER = Path.of(System.getProperty("project.root"))
            .resolve(System.getProperty("test.data", "../shared/data"))
            .normalize();
    private static Schema mets;

    private SharedData() {}

    /** A contributor may have fetched some of the folders, and not the others. */
    private static boolean has(String folder) {
        return Files.isDirectory(FOLDER.resolve(folder));
    }

    public static Path path(String name) {
        Path path = FOLDER.resolve(name);
        assumeTrue(Files.exists(path), FOLDER + " has no " + name + ". CONTRIBUTING.md says how to use -Dtest.data");
        return path;
    }

    /** The files of a folder whose names match. There must be some. */
    public static List<Path> files(String folder, String regex) throws IOException {
        try (Stream<Path> all = Files.walk(path(folder))) {
            List<Path> files = all.filter(file -> file.getFileName().toString().matches(regex))
                    .sorted()
                    .toList();
            assertThat(files).isNotEmpty();
            return files;
        }
    }

    public static void validateNihms(byte[] xml, String dtd) {
        String doctype = "<!DOCTYPE " + (dtd.contains("2017") ? "nihms-submit" : "manuscript-submit") + " SYSTEM \""
                + path("nihms-dtd/" + dtd).toUri() + "\">";
        String document = new String(xml, UTF_8).replaceFirst("\\?>", Matcher.quoteReplacement("?>" + doctype));
        SAXParserFactory parsers = SAXParserFactory.newDefaultInstance();
        parsers.setValidating(true);
        try {
            parsers.newSAXParser().parse(new InputSource(new StringReader(document)), new DefaultHandler() {
                @Override
                public void error(SAXParseException e) throws SAXException {
                    throw e;
                }
            });
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new AssertionError("Not valid against " + dtd + ":\n" + document, e);
        }
    }

    public static synchronized void validateMets(byte[] xml) {
        Path xlink = path("mets-schema/xlink.xsd");
        Path schema = path("mets-schema/mets.xsd");
        try {
            if (mets == null) {
                SchemaFactory schemas = SchemaFactory.newDefaultInstance();
                schemas.setProperty(javax.xml.XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
                mets = schemas.newSchema(
                        new Source[] {new StreamSource(xlink.toFile()), new StreamSource(schema.toFile())});
            }
            mets.newValidator().validate(new StreamSource(new ByteArrayInputStream(xml)));
        } catch (IOException | SAXException e) {
            throw new AssertionError("Not valid METS:\n" + new String(xml, UTF_8), e);
        }
    }
}
