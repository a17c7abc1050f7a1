package pass.deposit.operations.compliance;

import java.time.LocalDate;
import pass.deposit.model.Embargo;
import pass.deposit.model.WireValue;
import pass.deposit.model.record.Alert;
import pass.deposit.operations.state.CaseState;

/** The groups in which rows are counted. Each row is in one, which follows from the state that {@code Triage} gave it. */
public enum Standing implements WireValue {
    DEPOSITED("Deposited", "accepted"),
    UNDER_EMBARGO("Under embargo", "submitted"),
    WAITING("Waiting", "pending"),
    /** It needs a person, or it has ended without a deposit although nobody decided so. */
    IN_TROUBLE("In trouble", "failed"),
    BY_HAND("By hand", "rejected"),
    /** A person has decided that nothing more is to be done. */
    CLOSED("Closed", "closed");

    private final String label;
    private final String tone;

    Standing(String label, String tone) {
        this.label = label;
        this.tone = tone;
    }

    public String label() {
        return label;
    }

    /** The style class that gives its colour. */
    public String tone() {
        return tone;
    }

    static Standing of(Placement placement, Embargo embargo, LocalDate today) {
        if (placement instanceof Placement.WithDeposit made) {
            if (!made.isAccepted()) {
                return ofUnaccepted(made.state());
            }
            if (made.audit().findings().contains(Alert.Kind.ITEM_GONE)) {
                return CLOSED;
            }
            if (made.copy().isInTrouble()) {
                return IN_TROUBLE;
            }
            return embargo instanceof Embargo.Until && !embargo.isOver(today) ? UNDER_EMBARGO : DEPOSITED;
        }
        return placement instanceof Placement.WithoutDeposit unmade ? ofUnaccepted(unmade.state()) : BY_HAND;
    }

    private static Standing ofUnaccepted(CaseState state) {
        return switch (state) {
            case CLOSED, CLOSED_DELIVERED, SUBMISSION_CLOSED -> CLOSED;
            case RETRYING -> WAITING;
            case REJECTED, SUBMISSION_MIXED, SUBMISSION_IN_ORDER -> IN_TROUBLE;
            default -> state.attention() == null ? WAITING : IN_TROUBLE;
        };
    }
}
