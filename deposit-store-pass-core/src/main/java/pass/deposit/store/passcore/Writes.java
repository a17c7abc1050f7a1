package pass.deposit.store.passcore;

import java.net.URI;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UpdateConflictException;

/** Conditional writes whose outcome is known, or else said to be unknown. */
record Writes(JsonApi api, OwnMessageFilter echoes) {
    /**
     * Returns the rows as written, in order. Every operation must change its row.
     *
     * @throws StoreUnavailableException if they may or may not have been written
     */
    List<JsonApiRow> write(URI subject, List<Operation> operations, Function<JsonApiRow, OwnMessageFilter.Echo> meaning)
            throws UpdateConflictException {
        List<JsonApiRow> written = echoes.during(() -> api.write(operations), meaning);
        if (written.isEmpty()) {
            throw new UpdateConflictException(subject);
        }
        return written;
    }

    List<JsonApiRow> write(URI subject, List<Operation> operations) throws UpdateConflictException {
        return write(subject, operations, row -> OwnMessageFilter.Echo.NOTHING);
    }

    /**
     * A 500 is a lost race, or a write that stands although its message could not be sent. The token in the companion
     * tells which, unless someone else has written since.
     *
     * @param before the companion that the write was to replace, if any
     * @param now the companion as read afterwards
     */
    static void requireWritten(
            URI subject,
            @Nullable Companion before,
            Companion.Contents sent,
            @Nullable Companion now,
            StoreUnavailableException doubt)
            throws UpdateConflictException {
        if (now != null && now.contents().token().equals(sent.token())) {
            return;
        }
        if (now != null
                && now.row().version() == (before == null ? 0 : before.row().version() + 1)) {
            throw new UpdateConflictException(subject);
        }
        throw doubt;
    }
}
