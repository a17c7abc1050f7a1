package pass.deposit.model;

import java.util.List;

/** The two statuses of a Submission that follow from its Deposits. */
public record Aggregate(AggregatedDepositStatus deposits, SubmissionStatus submission) {
    /**
     * Sums the Deposits up.
     *
     * @param allExist whether every repository that needs a Deposit has one yet
     */
    public static Aggregate of(List<Deposit> deposits, boolean allExist) {
        boolean complete = allExist && !deposits.isEmpty();
        if (complete && deposits.stream().allMatch(deposit -> deposit.status() == DepositStatus.ACCEPTED)) {
            return new Aggregate(AggregatedDepositStatus.ACCEPTED, SubmissionStatus.COMPLETE);
        }
        if (complete && deposits.stream().allMatch(deposit -> deposit.status() == DepositStatus.REJECTED)) {
            return new Aggregate(AggregatedDepositStatus.REJECTED, SubmissionStatus.NEEDS_ATTENTION);
        }
        boolean trouble = deposits.stream()
                .anyMatch(deposit -> deposit.status() == DepositStatus.REJECTED || deposit.isStalled());
        return new Aggregate(
                AggregatedDepositStatus.IN_PROGRESS,
                trouble ? SubmissionStatus.NEEDS_ATTENTION : SubmissionStatus.SUBMITTED);
    }
}
