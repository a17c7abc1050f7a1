package pass.deposit.operations.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.random.RandomGenerator;
import pass.deposit.operations.simulation.repository.Link;
import pass.deposit.operations.simulation.repository.Link.Handler;
import pass.deposit.operations.simulation.repository.Link.Method;
import pass.deposit.transport.Finding;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import pass.deposit.transport.TransportException.Reach;

/** Carries every request of every process. Each takes a random time, in which all other threads may run. */
final class Network {
    static final String STORE = "store";
    static final String SEARCH = "search";

    private static final String REFUSED = "550 Permission denied";

    private static final String GATEWAY_REFUSES = "403 at its gateway";
    private static final int MOST_REQUESTS = 100_000;

    private final Set<String> folders;
    private final Scheduler scheduler;
    private final RandomGenerator random;
    private final Faults faults;
    private final History history;
    private final Map<String, Long> downUntil = new HashMap<>();
    private final Map<String, Long> gatewayUntil = new HashMap<>();
    private final List<String> refused = new ArrayList<>();
    private String hanging;
    private Machine sender;
    private int requests;

    private record Request(Machine from, String server, Method method, String verb, Object subject) {
        boolean isToRepository() {
            return !server.equals(STORE) && !server.equals(SEARCH);
        }

        @Override
        public String toString() {
            return server + ": " + verb + " " + subject;
        }
    }

    Network(Set<String> folders, Scheduler scheduler, RandomGenerator random, Faults faults, History history) {
        this.folders = folders;
        this.scheduler = scheduler;
        this.random = random;
        this.faults = faults;
        this.history = history;
    }

    Link link(Machine from, String server) {
        return new Link() {
            @Override
            public <R, X extends Exception> R send(Method method, String verb, Object subject, Handler<R, X> handler)
                    throws X, TransportException {
                return carry(new Request(from, server, method, verb, subject), handler);
            }
        };
    }

    /** The process whose request is being handled now, or null while anyone else writes. */
    Machine sender() {
        return sender;
    }

    /** Whether a failure's reason comes from a refusal that was a fault. A name that is not spoken of counts as taken. */
    boolean isOwedToARefusal(String reason) {
        return reason.contains(REFUSED)
                || reason.contains(GATEWAY_REFUSES)
                || refused.stream().anyMatch(reason::contains);
    }

    void takeDown(String server, long time) {
        downUntil.merge(server, scheduler.now() + time, Math::max);
    }

    /** Until the faults end, each request to it waits out its timeout. */
    void hang(String server) {
        hanging = server;
    }

    private <R, X extends Exception> R carry(Request request, Handler<R, X> handler) throws X, TransportException {
        request.from.requireRunning();
        if (++requests > MOST_REQUESTS) {
            history.violated("endless work: the service has made " + MOST_REQUESTS + " requests");
        }
        if (request.server.equals(hanging) && scheduler.now() < faults.end()) {
            request.from.pause(Service.STALL_TIMEOUT.toMillis());
            throw failure(request, Kind.NO_REPLY, "did not answer");
        }
        // The jobs' searches are so many that they would use the faults up.
        Fault fault = isDown(request) || (request.verb.equals(RemoteStore.SEARCH) && random.nextInt(4) > 0)
                ? null
                : faults.atRequest(request.method != Method.READ, request.isToRepository())
                        .orElse(null);
        request.from.pause(latency(request.method));
        if (isDown(request)) {
            throw failure(request, Kind.UNAVAILABLE, "is down").at(Reach.NOT_BEGUN);
        }
        if (meetsGateway(fault, request)) {
            throw gatewaysAnswer(request, handler);
        }
        return fault == null || fault == Fault.GATEWAY ? handle(request, handler) : strike(fault, request, handler);
    }

    private boolean meetsGateway(Fault fault, Request request) {
        if (fault == Fault.GATEWAY && request.isToRepository()) {
            history.struck(fault, request.from.instanceName(), request::toString);
            long time = faults.duration(1, random.nextInt(8) == 0 ? 600_000 : someTime());
            gatewayUntil.merge(request.server, scheduler.now() + time, Math::max);
        }
        return gatewayUntil.getOrDefault(request.server, 0L) > scheduler.now();
    }

    /** Whatever it says, the repository has got the request, gets it later, or never does. */
    private TransportException gatewaysAnswer(Request request, Handler<?, ?> handler) {
        int passing = request.method == Method.READ ? 0 : random.nextInt(3);
        // A file server has one connection for each session, on which no request can be overtaken.
        if (passing == 1 || (passing == 2 && folders.contains(request.server))) {
            handleUnheard(request, handler);
        } else if (passing == 2) {
            scheduler.after(faults.duration(1, someTime()), () -> handleUnheard(request, handler));
        }
        Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
        if (kind == Kind.REFUSED) {
            refused.add("already has a file " + request.subject);
        }
        return failure(
                request,
                kind,
                switch (kind) {
                    case UNAVAILABLE -> "said 429 at its gateway";
                    case REFUSED -> "said " + GATEWAY_REFUSES;
                    case SERVER_ERROR -> "said 500 at its gateway";
                    case NO_REPLY -> "said 504 at its gateway";
                });
    }

    private boolean isDown(Request request) {
        return downUntil.getOrDefault(request.server, 0L) > scheduler.now();
    }

    private long latency(Method method) {
        if (method == Method.UPLOAD && hanging == null && random.nextInt(5) == 0) {
            return random.nextInt(25_000);
        }
        return 1 + random.nextInt(random.nextInt(10) == 0 ? 200 : 15);
    }

    private <R, X extends Exception> R strike(Fault fault, Request request, Handler<R, X> handler)
            throws X, TransportException {
        if (fault == Fault.REFUSAL && !request.isToRepository()) {
            return handle(request, handler);
        }
        if (fault == Fault.CRASH || fault == Fault.FREEZE || fault == Fault.SLOW_REQUEST) {
            return interrupt(fault, request, handler);
        }
        history.struck(fault, request.from.instanceName(), request::toString);

        if (fault == Fault.REFUSAL) {
            refused.add("already has a file " + request.subject);
            throw failure(request, Kind.REFUSED, "said " + REFUSED).at(Reach.NOT_BEGUN);
        }
        if (fault == Fault.LOST_REPLY || fault == Fault.ERROR_AFTER_EFFECT) {
            handleUnheard(request, handler);
        } else if (fault == Fault.LATE_REQUEST) {
            scheduler.after(faults.duration(1, someTime()), () -> handleUnheard(request, handler));
        }
        if (fault == Fault.ERROR_BEFORE_EFFECT || fault == Fault.ERROR_AFTER_EFFECT) {
            throw failure(request, Kind.SERVER_ERROR, "said 500");
        }
        // A broken connection is noticed at once, and silence only at the timeout.
        if (fault != Fault.LATE_REQUEST && random.nextInt(4) == 0) {
            request.from.pause(faults.duration(1, Service.STALL_TIMEOUT.toMillis()));
        }
        throw failure(request, Kind.NO_REPLY, "did not answer");
    }

    /** Long enough for a few requests, for a lease, or for a retry as well. */
    private long someTime() {
        return List.of(100, 2_000, 45_000, 100_000).get(random.nextInt(4));
    }

    /** Stops the caller either before the request has gone out, or before its reply has been read. */
    private <R, X extends Exception> R interrupt(Fault fault, Request request, Handler<R, X> handler) throws X {
        boolean before = random.nextBoolean();
        R reply = before ? null : handle(request, handler);
        Machine machine = request.from;
        long lease = Service.LEASE.toMillis();
        long time = fault == Fault.FREEZE ? faults.duration(lease, 4 * lease) : faults.duration(1, someTime());
        history.struck(
                fault,
                machine.instanceName(),
                () -> (fault == Fault.CRASH ? "" : "for " + time + " ms ") + (before ? "before " : "after ") + request);
        if (fault == Fault.CRASH) {
            machine.exit();
        } else if (fault == Fault.FREEZE) {
            machine.freeze(time);
        }
        machine.pause(time);
        return before ? handle(request, handler) : reply;
    }

    private void handleUnheard(Request request, Handler<?, ?> handler) {
        try {
            handle(request, handler);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception refused) {
            history.note(request.from.instanceName(), () -> "  (nobody hears that)");
        }
    }

    private <R, X extends Exception> R handle(Request request, Handler<R, X> handler) throws X {
        history.note(request.from.instanceName(), request::toString);
        sender = request.from;
        try {
            R reply = handler.handle();
            if (reply instanceof Finding || reply instanceof OptionalLong || reply instanceof Enum) {
                history.note("", () -> "  -> " + reply);
            }
            return reply;
        } catch (Exception e) {
            history.note("", () -> "  -> " + e.getMessage());
            throw e;
        } finally {
            sender = null;
        }
    }

    private TransportException failure(Request request, Kind kind, String what) {
        history.note(request.from.instanceName(), () -> request + " -> it " + what);
        return new TransportException(kind, request.server + " " + what);
    }
}
