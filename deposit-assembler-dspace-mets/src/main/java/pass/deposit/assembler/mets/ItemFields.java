package pass.deposit.assembler.mets;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.Xml;
import pass.deposit.model.content.Article;
import pass.deposit.model.content.Contributors;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Warnings;

/** Maps a Submission to DSpace's fields. Apart from the embargo's, all are in a stock registry. */
record ItemFields(String embargoField, boolean investigatorsAsAuthors) {
    void write(DepositSubmission submission, LocalDate today, Xml dim, Warnings warnings) {
        Article article = submission.article();
        if (article.title() == null) {
            throw new UnusableSubmissionException("DSpace needs a title. Add \"title\" to the Submission's metadata");
        }
        add(dim, "dc.title", article.title());
        authors(submission, warnings).forEach(author -> add(dim, "dc.contributor.author", author.reversedName()));
        add(dim, "dc.description.abstract", article.summary());
        add(dim, "dc.identifier.citation", Citation.of(article));
        add(dim, "dc.publisher", article.venue().publisher());
        add(
                dim,
                "dc.date.issued",
                article.published() == null ? null : article.published().iso());
        add(dim, "dc.identifier.doi", article.doi());
        article.embargoAfter(today).ifPresent(end -> add(dim, embargoField, end.toString()));
    }

    private List<Person> authors(DepositSubmission submission, Warnings warnings) {
        List<Person> authors = submission.article().authors();
        return investigatorsAsAuthors
                ? Contributors.withInvestigators(authors, submission.awards(), warnings)
                : authors;
    }

    private static void add(Xml dim, String field, @Nullable String value) {
        String[] name = field.split("\\.", -1);
        dim.add("dim:field", value)
                .with("mdschema", name[0])
                .with("element", name[1])
                .with("qualifier", name.length > 2 ? name[2] : null);
    }
}
