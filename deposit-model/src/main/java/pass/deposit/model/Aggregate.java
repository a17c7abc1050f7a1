package pass.deposit.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The two statuses of a Submission that follow from its Deposits. */
public record Aggregate(AggregatedDepositStatus deposits, SubmissionStatus submission) {
    /**
     * Sums the Deposits up. The researcher's status follows the copies, which other parts of PASS may have moved on.
     *
     * @param allExist whether every repository that needs a Deposit has one yet
     * @param copies gives the status of a Deposit's copy, if it has one
     */
    public static Aggregate of(
            List<Deposit> deposits, boolean allExist, Function<Deposit, Optional<CopyStatus>> copies) {
        boolean whole = allExist && !deposits.isEmpty();
        AggregatedDepositStatus sum = AggregatedDepositStatus.IN_PROGRESS;
        if (whole && deposits.stream().allMatch(deposit -> deposit.status() == DepositStatus.ACCEPTED)) {
            sum = AggregatedDepositStatus.ACCEPTED;
        } else if (whole && deposits.stream().allMatch(deposit -> deposit.status() == DepositStatus.REJECTED)) {
            sum = AggregatedDepositStatus.REJECTED;
        }
        List<CopyStatus> standings =
                deposits.stream().map(deposit -> standing(deposit, copies)).toList();
        if (standings.contains(CopyStatus.REJECTED) || standings.contains(CopyStatus.STALLED)) {
            return new Aggregate(sum, SubmissionStatus.NEEDS_ATTENTION);
        }
        return new Aggregate(
                sum,
                whole && standings.stream().allMatch(CopyStatus.COMPLETE::equals)
                        ? SubmissionStatus.COMPLETE
                        : SubmissionStatus.SUBMITTED);
    }

    private static CopyStatus standing(Deposit deposit, Function<Deposit, Optional<CopyStatus>> copies) {
        boolean copyDecides = deposit.status() == DepositStatus.SUBMITTED || deposit.status() == DepositStatus.ACCEPTED;
        return (copyDecides ? copies.apply(deposit) : Optional.<CopyStatus>empty()).orElse(deposit.copyStatus());
    }
}
