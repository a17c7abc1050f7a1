package pass.deposit.transport.invenio;

import java.net.URI;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Staged;
import pass.deposit.settings.Urls;
import pass.deposit.transport.Parcel;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/**
 * A staged package as the delivery record names it, such as {@code <api>/records/<id>/draft#review;embargo=2031-01-15}.
 * It says what is to become of the draft, so that a later commit goes by neither a changed configuration nor a changed draft.
 *
 * @param target the draft's address or, until there is a draft, the mark that it will have
 * @param review whether it is to be submitted to a community, and not published
 */
record StagedDraft(String target, boolean review, @Nullable LocalDate embargoEnd) {
    private static final Pattern FORM = Pattern.compile("([^#]+)#(review|publish)(?:;embargo=(\\d{4}-\\d\\d-\\d\\d))?");
    private static final Pattern RECORD =
            Pattern.compile(".*/(?:records|uploads)/(" + InvenioRecord.ID + ")(?:/draft)?/?(?:[?#].*)?");

    static StagedDraft planned(Parcel parcel, Attempt attempt, InvenioSettings settings) throws TransportException {
        return new StagedDraft(
                AttemptMark.of(parcel, attempt).text(),
                settings.community() != null,
                AccessRule.embargoEnd(parcel.fileSet().description().path("access"))
                        .orElse(null));
    }

    static StagedDraft in(Staged staged) throws TransportException {
        Matcher parts = FORM.matcher(staged.reference());
        if (!parts.matches()
                || (idIn(parts.group(1)).isEmpty()
                        && AttemptMark.parse(parts.group(1)).isEmpty())) {
            throw foreign(staged.reference());
        }
        try {
            LocalDate end = parts.group(3) == null ? null : LocalDate.parse(parts.group(3));
            return new StagedDraft(parts.group(1), parts.group(2).equals("review"), end);
        } catch (DateTimeParseException e) {
            throw foreign(staged.reference());
        }
    }

    /** The id in any address of a record or a draft, in the API or on the web site. */
    static Optional<String> idIn(String address) {
        Matcher record = RECORD.matcher(address);
        return record.matches() ? Optional.of(record.group(1)) : Optional.empty();
    }

    static TransportException foreign(String reference) {
        return new TransportException(
                Kind.REFUSED,
                Text.quoted(Urls.withoutLogin(reference))
                        + " is no InvenioRDM record. Restore the protocol that this repository had in repositories.json");
    }

    /** Nothing in one-step mode. */
    Optional<String> id() {
        return idIn(target);
    }

    /** For one that has no id. */
    AttemptMark mark() {
        return new AttemptMark(target);
    }

    /** The state in which the draft waits for its commit. */
    InvenioRecord.State readyState() {
        return review ? InvenioRecord.State.DRAFT_WITH_REVIEW : InvenioRecord.State.DRAFT;
    }

    StagedDraft at(URI address) {
        return new StagedDraft(address.toString(), review, embargoEnd);
    }

    Staged staged(long size) {
        return new Staged(
                target + (review ? "#review" : "#publish") + (embargoEnd == null ? "" : ";embargo=" + embargoEnd),
                size);
    }
}
