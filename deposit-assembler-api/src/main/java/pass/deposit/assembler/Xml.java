package pass.deposit.assembler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.RichText;
import pass.deposit.model.content.Text;

/** An XML element under construction. Absent values leave no trace, and text stays text. */
public final class Xml {
    private static final RichText NO_TEXT = new RichText(List.of());

    private final String name;
    private final Map<String, String> attributes = new LinkedHashMap<>();
    private final List<Xml> children = new ArrayList<>();
    private RichText text = NO_TEXT;
    private Map<RichText.Style, String> styles = Map.of();

    /** A prefix in a name is written as it is. Declare it with an {@code xmlns:} attribute. */
    public Xml(String name) {
        this.name = name;
    }

    /** Sets an attribute, unless the value is absent. */
    public Xml with(String attribute, @Nullable Object value) {
        if (value != null) {
            attributes.put(attribute, value.toString());
        }
        return this;
    }

    /** Adds an element, and returns it. */
    public Xml add(String child) {
        Xml element = new Xml(child);
        children.add(element);
        return element;
    }

    /** Adds an element with this text, and returns it. With no text, the element is not part of the document. */
    public Xml add(String child, @Nullable String content) {
        Xml element = content == null ? new Xml(child) : add(child);
        element.text = content == null || content.isEmpty() ? NO_TEXT : RichText.of(content);
        return element;
    }

    /** Adds an element with text in which each style is the element that the map names. The map must name them all. */
    public Xml addStyled(String child, RichText content, Map<RichText.Style, String> elements) {
        Xml element = add(child);
        element.text = content;
        element.styles = elements;
        return element;
    }

    /** The document of which this is the root, in UTF-8. */
    public byte[] toBytes() {
        StringWriter document = new StringWriter();
        try {
            XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(document);
            out.writeStartDocument("UTF-8", "1.0");
            write(out, "\n");
            out.writeEndDocument();
            out.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("Could not write <" + name + ">", e);
        }
        return (document + "\n").getBytes(UTF_8);
    }

    private void write(XMLStreamWriter out, String indent) throws XMLStreamException {
        out.writeCharacters(indent);
        boolean empty = children.isEmpty() && text.parts().isEmpty();
        if (empty) {
            out.writeEmptyElement(name);
        } else {
            out.writeStartElement(name);
        }
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            out.writeAttribute(attribute.getKey(), allowed(attribute.getValue()));
        }
        for (Xml child : children) {
            child.write(out, indent + "  ");
        }
        if (!empty) {
            write(out, children.isEmpty() ? text : RichText.of(indent));
            out.writeEndElement();
        }
    }

    private void write(XMLStreamWriter out, RichText content) throws XMLStreamException {
        for (RichText.Part part : content.parts()) {
            if (part instanceof RichText.Styled styled) {
                out.writeStartElement(requireNonNull(styles.get(styled.style())));
                write(out, styled.content());
                out.writeEndElement();
            } else {
                out.writeCharacters(allowed(((RichText.Plain) part).text()));
            }
        }
    }

    private static String allowed(String text) {
        return text.codePoints()
                .filter(Text::isAllowedInXml)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }
}
