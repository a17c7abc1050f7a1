package pass.deposit.workflow.audit;

import java.net.URI;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.store.PassStore;
import pass.deposit.store.SharedNote;
import pass.deposit.store.UpdateConflictException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** A value that all instances share, as JSON in one of the store's notes. Resources are named relative to the store's base. */
public record JsonNote<T>(PassStore store, String name, Class<T> type) {
    private static final Logger LOG = LoggerFactory.getLogger(JsonNote.class);
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();

    public SharedNote read() {
        return store.readNote(name);
    }

    /** A damaged note counts as a new one, since losing it costs no more than some audits that were not due. */
    public Optional<T> valueOf(SharedNote note) {
        try {
            return note.text().isBlank() ? Optional.empty() : Optional.ofNullable(JSON.readValue(note.text(), type));
        } catch (JacksonException e) {
            LOG.warn("The note {} in {} is damaged, and is begun anew: {}", name, store.name(), e.getOriginalMessage());
            return Optional.empty();
        }
    }

    public SharedNote write(SharedNote before, T value) throws UpdateConflictException {
        String text = JSON.writeValueAsString(value);
        return text.equals(before.text()) ? before : store.writeNote(before, text);
    }

    /** Instances may know PASS by different host names. */
    public String keyOf(URI id) {
        return store.base().relativize(id).toString();
    }

    public URI idOf(String key) {
        return store.base().resolve(key);
    }
}
