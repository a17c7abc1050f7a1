package pass.deposit.transport.sword;

import java.net.http.HttpResponse;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.http.HttpReply;

/** A SWORD server's answer. */
final class SwordReply extends HttpReply {
    SwordReply(HttpReply reply) {
        super(reply);
    }

    SwordReply(HttpResponse<?> response, byte[] body, BasicLogin login) {
        super(response, body, login::hideIn);
    }

    /** Whether this is DSpace's answer to a link of its own that it does not recognise. */
    boolean refusesOwnLink() {
        return status() == 400 && text().contains("The item URL is invalid");
    }

    /** The item that was asked for, if DSpace refused its link. */
    Optional<DSpaceAddress> refusedItem() {
        return refusesOwnLink() ? DSpaceAddress.of(address().toString()) : Optional.empty();
    }

    /** Whether the body is XML whose root has this name. A gateway's page has none of SWORD's. */
    boolean hasRoot(String name) {
        try {
            XMLStreamReader xml = SafeXml.open(body());
            while (!xml.isStartElement() && xml.hasNext()) {
                xml.next();
            }
            return xml.isStartElement()
                    && xml.getLocalName().equals(name)
                    && String.valueOf(xml.getNamespaceURI()).matches("http://(www\\.w3\\.org|purl\\.org/net/sword)/.*");
        } catch (XMLStreamException notXml) {
            return false;
        }
    }

    /** Whether the repository itself has turned the request down, in SWORD's error document. */
    boolean isOwnRefusal() {
        return status() / 100 == 4 && hasRoot("error");
    }

    /** The failure of a question that did not get its document. Only the repository's own refusal is lasting. */
    TransportException unanswered(String what, String document) {
        if (isSuccess()) {
            return new TransportException(Kind.UNAVAILABLE, describe(what) + ", which is not " + document);
        }
        return isTrouble() || isOwnRefusal()
                ? failure(what)
                : new TransportException(Kind.UNAVAILABLE, failure(what).getMessage());
    }

    @Override
    public SwordReply orFail(String what) throws TransportException {
        super.orFail(what);
        return this;
    }

    @Override
    protected String cure() {
        return switch (status()) {
            case 400 -> refusesOwnLink() ? ". " + DSpaceAddress.LINKS_CURE : "";
            case 401, 403 ->
                ". Check the username, the password and on-behalf-of in repositories.json, and that the account may submit";
            case 412 ->
                text().contains("MediationNotAllowed")
                        ? ". Remove on-behalf-of from repositories.json, or have swordv2-server.on-behalf-of.enable set in DSpace"
                        : "";
            case 415 -> ". Correct the assembler's specification and archive in repositories.json";
            default -> super.cure();
        };
    }
}
