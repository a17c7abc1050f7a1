package pass.deposit.sandbox;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

/** Hands out free loopback ports, never the same one twice. */
public final class Ports {
    // Below the range from which the system picks ports for outgoing connections, so none is taken before it is bound.
    // Sandboxes that run side by side each have their own stretch.
    private static final int COUNT = 4000;
    private static final int FIRST = 20_000 + COUNT * (Integer.getInteger("sandbox.number", 0) % 3);
    private static final AtomicInteger NEXT = new AtomicInteger(new Random().nextInt(COUNT));

    private Ports() {}

    public static int free() {
        for (int tries = 0; tries < COUNT; tries++) {
            int port = FIRST + NEXT.getAndIncrement() % COUNT;
            if (isFree(port)) {
                return port;
            }
        }
        throw new IllegalStateException("No loopback port is free");
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
