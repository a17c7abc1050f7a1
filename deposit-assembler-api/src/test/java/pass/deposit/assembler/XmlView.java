package pass.deposit.assembler;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** A well-formed document, to be asked by XPath. Names are matched without their prefixes. */
public record XmlView(Document document) {
    public static XmlView of(byte[] xml) {
        try {
            return new XmlView(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(new String(xml, UTF_8)
                            .replaceAll("(</?)\\w+:", "$1")
                            .getBytes(UTF_8))));
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new AssertionError("Not well-formed:\n" + new String(xml, UTF_8), e);
        }
    }

    public List<String> all(String path) {
        try {
            NodeList nodes = (NodeList)
                    XPathFactory.newDefaultInstance().newXPath().evaluate(path, document, XPathConstants.NODESET);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(i -> nodes.item(i).getTextContent())
                    .toList();
        } catch (XPathExpressionException e) {
            throw new IllegalArgumentException(path, e);
        }
    }
}
