package pass.deposit.operations.state;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.WireValue;
import pass.deposit.workflow.state.Resolution;

/** What a person can ask for. Each is one of the commands. */
public enum Action implements WireValue {
    RETRY(null),
    /** A retry that may deposit a manuscript twice. */
    RESEND(null),
    CHECK(null),
    /** Undoes the closing of a case, and sends nothing. */
    REOPEN(null),
    DELIVERED(Resolution.DELIVERED),
    NOT_DELIVERED(Resolution.NOT_DELIVERED),
    ACCEPTED(Resolution.ACCEPTED),
    REJECTED(Resolution.REJECTED),
    CLOSED(Resolution.CLOSED),
    /** Adds or corrects the address of a delivered item. */
    LOCATED(Resolution.LOCATED);

    private final @Nullable Resolution resolution;

    Action(@Nullable Resolution resolution) {
        this.resolution = resolution;
    }

    public Optional<Resolution> resolution() {
        return Optional.ofNullable(resolution);
    }

    /** Whether it could send twice or cannot be undone, and so is explained before it is done. */
    public boolean asksFirst() {
        return this == RESEND || takesNote();
    }

    /** Only a plain retry is safe to ask of many at once. */
    public int mostTargets() {
        return this == RETRY ? 500 : 1;
    }

    public boolean takesNote() {
        return resolution != null;
    }

    public boolean takesItem() {
        return resolution != null && resolution.takesItem();
    }
}
