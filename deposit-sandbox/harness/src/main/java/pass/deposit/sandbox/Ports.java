package pass.deposit.sandbox;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Hands out free loopback ports, never the same one twice. A server binds its port some time after it was handed out, so
 * JVMs that run side by side must not draw from the same ones. Each reserves a block by holding the block's first port.
 */
public final class Ports {
    // Below the range from which the system picks ports for outgoing connections.
    private static final int FIRST = 12_000;
    private static final int BLOCKS = 100;
    private static final int BLOCK_SIZE = 200;

    private static final List<ServerSocket> RESERVATIONS = new ArrayList<>();
    private static int next;
    private static int end;

    private Ports() {}

    public static synchronized int free() {
        while (true) {
            if (next == end) {
                reserveBlock();
            }
            try (ServerSocket socket = bind(next++)) {
                return socket.getLocalPort();
            } catch (IOException taken) {
                // Some other program has it.
            }
        }
    }

    private static void reserveBlock() {
        int start = ThreadLocalRandom.current().nextInt(BLOCKS);
        for (int tries = 0; tries < BLOCKS; tries++) {
            int first = FIRST + (start + tries) % BLOCKS * BLOCK_SIZE;
            try {
                RESERVATIONS.add(bind(first));
                next = first + 1;
                end = first + BLOCK_SIZE;
                return;
            } catch (IOException reserved) {
                // Another JVM has this block.
            }
        }
        throw new IllegalStateException("No block of loopback ports is free");
    }

    private static ServerSocket bind(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    }
}
