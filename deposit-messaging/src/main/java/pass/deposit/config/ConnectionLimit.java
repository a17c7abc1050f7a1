package pass.deposit.config;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;

/**
 * Enforces {@code max-connections}: each open session, and each request outside one, waits for its turn. It forwards by
 * proxy, since a written-out wrapper would silently hide a transport's version of any default method that is added later.
 */
final class ConnectionLimit {
    private final Transport transport;
    private final Semaphore free;
    private final Set<Thread> holders = ConcurrentHashMap.newKeySet();

    private ConnectionLimit(Transport transport, int limit) {
        this.transport = transport;
        free = new Semaphore(limit, true);
    }

    static Transport around(Transport transport, int limit) {
        ConnectionLimit limited = new ConnectionLimit(transport, limit);
        return proxy(Transport.class, (self, method, arguments) -> limited.call(method, arguments));
    }

    private @Nullable Object call(Method method, Object @Nullable [] arguments) throws Throwable {
        boolean contactsServer = List.of(method.getExceptionTypes()).contains(TransportException.class);
        // A thread that waited for a turn that it holds would wait for ever.
        if (!contactsServer || holders.contains(Thread.currentThread())) {
            return forward(transport, method, arguments);
        }
        Runnable release = awaitTurn();
        Object result = null;
        try {
            result = forward(transport, method, arguments);
            return result instanceof TransportSession session ? releasingOnClose(session, release) : result;
        } finally {
            if (!(result instanceof TransportSession)) {
                release.run();
            }
        }
    }

    /** It needs no time limit: whoever has a turn is bound by the stall timeout. */
    private Runnable awaitTurn() throws TransportException {
        Thread thread = Thread.currentThread();
        try {
            free.acquire();
        } catch (InterruptedException e) {
            thread.interrupt();
            throw new TransportException(
                    TransportException.Kind.UNAVAILABLE, "the wait for one of max-connections was interrupted");
        }
        holders.add(thread);
        AtomicBoolean held = new AtomicBoolean(true);
        return () -> {
            if (held.getAndSet(false)) {
                holders.remove(thread);
                free.release();
            }
        };
    }

    private static TransportSession releasingOnClose(TransportSession session, Runnable release) {
        return proxy(TransportSession.class, (self, method, arguments) -> {
            try {
                return forward(session, method, arguments);
            } finally {
                if (method.getName().equals("close")) {
                    release.run();
                }
            }
        });
    }

    private static @Nullable Object forward(Object target, Method method, Object @Nullable [] arguments)
            throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
