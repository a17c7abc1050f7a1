package pass.deposit.console.page;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.CopyStatus;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.catalogue.SubmissionView;
import pass.deposit.operations.request.RequestProgress;
import pass.deposit.operations.state.Action;
import pass.deposit.operations.state.CaseState;
import pass.deposit.operations.state.Circumstance;
import pass.deposit.operations.words.PageText;

/**
 * A Deposit or the Submission on its page.
 *
 * @param underWay the request that is waiting or running for it
 * @param copy the status of its copy, which is what the researcher goes by
 * @param format the specification of its package, if that is offered
 */
public record CaseCard(
        CaseView row,
        RequestProgress.@Nullable TargetProgress underWay,
        @Nullable CopyStatus copy,
        @Nullable String format) {

    static @Nullable CopyStatus copyOf(CaseView row, SubmissionView view) {
        return view.details() == null
                ? null
                : view.details().researcher().copies().get(row.id());
    }

    /** What was reported. Only the matches of a possible duplicate are links, since a server's words may name any address. */
    public List<PageText.Part> reported() {
        String text = requireNonNullElse(row.reported(), "");
        return row.mayBeDuplicate()
                ? PageText.matchesIn(text)
                : List.of(new PageText.Part(PageText.Part.Kind.WORDS, text));
    }

    /** While a possible duplicate is reported, its warning would say the same again. */
    public List<String> warnings() {
        return row.entry().warnings().stream()
                .filter(warning -> !(row.mayBeDuplicate() && warning.startsWith("This repository ")))
                .toList();
    }

    public boolean isBusy() {
        return underWay != null || row.diagnosis().isBeingSent();
    }

    public boolean wasDelivered() {
        return row.diagnosis().has(Circumstance.DELIVERED);
    }

    public boolean isByHand() {
        return row.diagnosis().has(Circumstance.BY_HAND);
    }

    /** A rejection alone does not show that anything was ever handed over. */
    public boolean hasReceipt() {
        boolean isRejected = row.state() == CaseState.REJECTED || row.state() == CaseState.MIXED;
        return wasDelivered() && (row.deliveredAt() != null || !isRejected);
    }

    /** Another program has stalled or rejected the copy, although the Deposit is in order. */
    public boolean hasTroubledCopy() {
        boolean isInOrder = row.state() == CaseState.ACCEPTED
                || row.state() == CaseState.AWAITING_MAIL
                || row.state() == CaseState.AWAITING_CURATOR;
        return isInOrder && (copy == CopyStatus.STALLED || copy == CopyStatus.REJECTED);
    }

    /** An item that is in review or was sent back has no public address, so its repository is asked for one. */
    public boolean hasUnlistedItem() {
        return row.entry().itemLink() == null && row.diagnosis().has(Circumstance.FOLLOWED) && row.needsAttention();
    }

    /** The action that sets the item's address, unless it does not apply or has a button. */
    public @Nullable Action addressAction() {
        return row.diagnosis().mayGiveAddress() && !row.diagnosis().suggested().contains(Action.LOCATED)
                ? Action.LOCATED
                : null;
    }
}
