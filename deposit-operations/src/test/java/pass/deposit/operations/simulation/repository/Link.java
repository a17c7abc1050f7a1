package pass.deposit.operations.simulation.repository;

import pass.deposit.transport.TransportException;

/** The way from one process to one server. It may lose a request or its reply, or carry the request out later. */
public interface Link {
    /** What a request does to the server. */
    enum Method {
        READ,
        WRITE,
        /** A write that may take long. */
        UPLOAD
    }

    /** What the server does when the request reaches it. */
    interface Handler<R, X extends Exception> {
        R handle() throws X;
    }

    /** The verb and the subject are for the history. */
    <R, X extends Exception> R send(Method method, String verb, Object subject, Handler<R, X> handler)
            throws X, TransportException;
}
