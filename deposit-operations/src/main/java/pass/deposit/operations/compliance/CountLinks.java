package pass.deposit.operations.compliance;

/** Tells the template {@code report/compliance-parts.html} where each count of the totals leads. */
public interface CountLinks {
    /** An empty name stands for all. */
    String to(String funderGroup, String count);
}
