package pass.deposit.operations.notice;

/** What one mail says, as plain text and as HTML. The subject is one line. */
public record Mail(String subject, String text, String html) {}
