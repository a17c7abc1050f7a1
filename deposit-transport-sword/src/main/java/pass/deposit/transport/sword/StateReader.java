package pass.deposit.transport.sword;

import java.util.List;
import java.util.Optional;
import pass.deposit.settings.Urls;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/** Reads an item's state from its statement, and tells the repository's bare refusals from a gateway's. */
record StateReader(SwordSettings settings, SwordHttp http, ServiceDocuments documents, RestFallback rest) {
    private static final String WHAT = "the request for the statement";

    /** Reads the first statement that can be read. */
    String state(List<String> statements, SwordHttp.Logins logins) throws TransportException {
        TransportException failure = new TransportException(Kind.REFUSED, "the item's receipt links to no statement");
        for (String statement : statements) {
            try {
                return state(statement, logins);
            } catch (TransportException e) {
                // A failure is lasting only if it is so for every statement.
                failure = failure.kind() == Kind.REFUSED ? e : failure;
            }
        }
        throw failure;
    }

    private String state(String statement, SwordHttp.Logins logins) throws TransportException {
        SwordReply reply = fetch(statement, logins);
        DSpaceAddress item = DSpaceAddress.of(statement).orElse(null);
        if (reply.isGone()) {
            confirm(statement, reply, logins);
            throw reply.failure(WHAT);
        }
        if (reply.status() == 403 && item != null && isWithdrawn(reply, item, logins)) {
            return DSpaceAddress.WITHDRAWN;
        }
        if (reply.isDenied()) {
            throw new TransportException(
                    Kind.UNAVAILABLE, reply.describe(WHAT) + ". Check auth-realms in repositories.json");
        }
        Optional<String> state = Statements.state(requireStatement(reply).body());
        // DSpace gives no state for an item that a newer version has replaced, nor for a stranded one.
        if (state.isEmpty() && item != null && rest.locate(item).isPresent()) {
            return RestFallback.state(rest.read(item));
        }
        return state.orElseThrow(() -> new TransportException(
                Kind.REFUSED, reply.address() + " is not a statement that gives the item's state"));
    }

    /** Whether the repository itself says that it has no such item. */
    boolean isDeleted(String statement, SwordHttp.Logins logins) throws TransportException {
        SwordReply reply = fetch(statement, logins);
        if (reply.isGone()) {
            confirm(statement, reply, logins);
        }
        return reply.isGone();
    }

    /** The statement's text, which is empty if DSpace refuses its own link to it. */
    String text(String statement, SwordHttp.Logins logins) throws TransportException {
        SwordReply reply = fetch(statement, logins);
        return reply.refusesOwnLink() ? "" : requireStatement(reply).text();
    }

    private SwordReply fetch(String statement, SwordHttp.Logins logins) throws TransportException {
        String atomFirst = "application/atom+xml;type=feed, application/rdf+xml;q=0.9";
        return http.get(statement, statement.endsWith(".rdf") ? "application/rdf+xml" : atomFirst, logins);
    }

    private static SwordReply requireStatement(SwordReply reply) throws TransportException {
        if (!reply.hasRoot("feed") && !reply.hasRoot("RDF")) {
            throw reply.unanswered(WHAT, "a statement");
        }
        return reply;
    }

    /** DSpace tells a depositor 403 both for a withdrawn item and for a wrong password. A working login separates them. */
    private boolean isWithdrawn(SwordReply forbidden, DSpaceAddress item, SwordHttp.Logins logins)
            throws TransportException {
        BasicLogin login = logins.apply(forbidden.address()).orElse(null);
        return login != null
                && http.isDepositor(login)
                && Urls.sameOrigin(forbidden.address(), settings.depositor().url())
                && documents.accepts(login)
                && http.get(item.edit(), "", logins).status() == 403
                && !rest.showsAsPresent(item, false);
    }

    /**
     * A 404 or a denial has no document that shows whose it is. It counts only if the repository then gives its service
     * document and refuses again, and if DSpace's REST API does not show an item that is said to be gone.
     */
    void confirm(String address, SwordReply refusal, SwordHttp.Logins logins) throws TransportException {
        String doubt = refusal.describe("the question") + ", which may be a gateway's answer, since ";
        if (!Urls.folder(refusal.address())
                .equals(Urls.http(address).map(Urls::folder).orElse(""))) {
            throw new TransportException(Kind.UNAVAILABLE, doubt + "it was " + address + " that was asked for");
        }
        try {
            documents.top();
        } catch (TransportException e) {
            throw new TransportException(Kind.UNAVAILABLE, doubt + e.getMessage());
        }
        Optional<DSpaceAddress> gone = DSpaceAddress.of(address).filter(item -> refusal.isGone());
        if (gone.isPresent() && rest.showsAsPresent(gone.get(), true)) {
            throw new TransportException(Kind.UNAVAILABLE, doubt + "DSpace's REST API shows the item");
        }
        if (http.get(address, "", logins).status() != refusal.status()) {
            throw new TransportException(Kind.UNAVAILABLE, doubt + "it was not repeated");
        }
    }
}
