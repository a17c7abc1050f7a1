package pass.deposit.operations.compliance;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A row's cells, in the order of the CSV. People and programs rely on them, so they are only ever added to. */
enum ComplianceColumn {
    TITLE("Title", "title", row -> row.paper().title()),
    DOI("DOI", "doi", row -> row.paper().doi()),
    SUBMITTER("Submitter", "submitter", row -> row.paper().submitter()),
    INVESTIGATOR("Investigator", "investigator", row -> row.award().investigator()),
    CO_INVESTIGATORS("Co-investigators", "coInvestigators", row -> row.award().coInvestigators()),
    FUNDER("Funder", "funder", row -> row.award().funder()),
    DIRECT_FUNDER("Direct funder", "directFunder", row -> row.award().directFunder()),
    AWARD("Award", "award", row -> row.award().number()),
    REPOSITORY("Repository", "repository", row -> row.repository().isEmpty() ? null : row.repository()),
    STANDING("Standing", "standing", ComplianceRow::standing),
    STATE("State", "stateInWords", ComplianceRow::stateInWords),
    SUBMITTED("Submitted", "submitted", row -> row.paper().submitted()),
    DELIVERED("Delivered", "delivered", row -> row.deposit().delivered()),
    ACCEPTED("Accepted", "accepted", row -> row.deposit().accepted()),
    EMBARGO_END("Embargo ends", "embargoEnd", ComplianceRow::embargoEnd),
    BEYOND_LIMIT("Beyond embargo limit", "beyondLimit", ComplianceRow::beyondLimit),
    ITEM("Item", "item", row -> row.deposit().item()),
    NIHMS_ID("NIHMS id", "nihmsId", row -> row.deposit().nihmsId()),
    PMCID("PMCID", "pmcid", row -> row.deposit().pmcid()),
    AUDITED("Last audit", "audited", row -> row.deposit().audited()),
    AUDIT_RESULT("Audit result", "auditResult", row -> row.deposit().auditResult()),
    NOTE("Note", "note", ComplianceRow::note),
    SUBMISSION("Submission", "submission", row -> row.paper().id()),
    DEPOSIT("Deposit", "deposit", row -> row.deposit().id());

    private final String heading;
    private final String jsonName;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a lambda with no state.
    private final Function<ComplianceRow, @Nullable Object> value;

    ComplianceColumn(String heading, String jsonName, Function<ComplianceRow, @Nullable Object> value) {
        this.heading = heading;
        this.jsonName = jsonName;
        this.value = value;
    }

    String heading() {
        return heading;
    }

    String jsonName() {
        return jsonName;
    }

    /** A text, a day or a {@link Standing}. */
    @Nullable
    Object value(ComplianceRow row) {
        return value.apply(row);
    }

    /** As people read it, or empty. */
    String text(ComplianceRow row) {
        Object cell = value(row);
        if (cell instanceof Standing standing) {
            return standing.label();
        }
        return cell == null ? "" : cell.toString();
    }
}
