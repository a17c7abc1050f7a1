package pass.deposit.store;

/**
 * A text that the service's instances share, and that belongs to no Deposit or Submission.
 *
 * @param name lower-case letters, digits and hyphens
 * @param text empty until it is first written
 */
public record SharedNote(String name, String text, Version version) {
    public static SharedNote unwritten(String name) {
        return new SharedNote(name, "", Version.Planned.PLANNED);
    }

    public boolean isUnwritten() {
        return version == Version.Planned.PLANNED;
    }
}
