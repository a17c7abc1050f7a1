package pass.deposit.assembler.nihms;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.Xml;
import pass.deposit.model.content.Article;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Issn;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.RichText;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Venue;
import pass.deposit.model.content.Warnings;

/** What every generation of NIHMS's metadata requires. Each ISSN here has a type. */
record NihmsFacts(
        RichText title,
        String journal,
        List<Issn> issns,
        Person contact,
        @Nullable Integer embargoMonths) {
    static NihmsFacts of(DepositSubmission submission, LocalDate today, Warnings warnings) {
        Article article = submission.article();
        if (article.richTitle() == null) {
            throw new UnusableSubmissionException("NIHMS needs a title. Add \"title\" to the Submission's metadata");
        }
        List<Issn> issns = issns(article.venue(), warnings);
        return new NihmsFacts(
                article.richTitle(),
                journal(article.venue(), warnings),
                issns,
                contact(submission, warnings),
                EmbargoMonths.of(article, today, warnings));
    }

    /** Adds {@code contacts}, and returns the one person in it. */
    Xml addContact(Xml root, Warnings warnings) {
        return describe(root.add("contacts").add("person"), contact, warnings)
                .with("mname", contact.name().middle());
    }

    static Xml describe(Xml element, Person person, Warnings warnings) {
        Person.Name name = person.name();
        if (name.first() == null) {
            warnings.add("NIHMS needs a first and a last name, so " + Text.quoted(name.last()) + " is given as both.");
        } else if (person.nameIsGuessed() || !person.titles().isEmpty()) {
            warnings.add("Read the name " + Text.quoted(person.plainName()) + " as the first name "
                    + Text.quoted(name.first()) + " and the last name " + Text.quoted(name.last()) + ".");
        }
        return element.with("fname", requireNonNullElse(name.first(), name.last()))
                .with("lname", name.last())
                .with("email", person.email());
    }

    /** The DTD lets the title be absent, but NIHMS refuses such a package. */
    private static String journal(Venue venue, Warnings warnings) {
        if (venue.journal() != null) {
            return venue.journal();
        }
        if (venue.nlmAbbreviation() == null) {
            throw new UnusableSubmissionException(
                    "NIHMS needs the journal's title. Add \"journal-title\" to the Submission's metadata");
        }
        warnings.add("There is no journal-title, and NIHMS needs one, so the abbreviation "
                + Text.quoted(venue.nlmAbbreviation()) + " is sent as the title.");
        return venue.nlmAbbreviation();
    }

    private static List<Issn> issns(Venue venue, Warnings warnings) {
        List<Issn> typed = venue.issns().stream()
                .filter(issn -> issn.type() != Issn.Type.UNKNOWN)
                .toList();
        if (!typed.isEmpty() || venue.nlmAbbreviation() != null) {
            venue.issns().stream()
                    .filter(issn -> !typed.contains(issn))
                    .forEach(issn -> warnings.add(
                            "Left out the ISSN " + issn.number() + ": NIHMS needs its type, Print or Online."));
            return typed;
        }
        if (venue.issns().isEmpty()) {
            throw new UnusableSubmissionException(
                    "NIHMS needs the journal's NLM abbreviation or an ISSN. Add \"journal-NLMTA-ID\" or \"issns\" to the Submission's metadata");
        }
        String number = venue.issns().get(0).number();
        warnings.add("The ISSN " + number
                + " has no type. Nothing else identifies the journal to NIHMS, so it is sent as Print.");
        return List.of(new Issn(number, Issn.Type.PRINT));
    }

    private static Person contact(DepositSubmission submission, Warnings warnings) {
        if (submission.submitter() != null) {
            return submission.submitter();
        }
        Person pi = submission.awards().stream()
                .map(Award::pi)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(
                        () -> new UnusableSubmissionException(
                                "NIHMS needs a contact, and the Submission has no submitter with a name. Set its submitter, or give that User a name"));
        warnings.add("The Submission has no submitter with a name, so NIHMS's contact is the PI, "
                + Text.quoted(pi.plainName()) + ".");
        return pi;
    }
}
