package pass.deposit.transport.invenio;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.Licence;
import pass.deposit.model.content.Article;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.Awards;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Issn;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.content.WrittenDate;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Describes an article in InvenioRDM's terms. */
record RecordMetadata(
        String resourceType,
        @Nullable String defaultPublisher,
        @Nullable Licence licence) {
    ObjectNode of(DepositSubmission submission, LocalDate today, Warnings warnings) {
        Article article = submission.article();
        if (article.title() == null) {
            throw new UnusableSubmissionException(
                    "InvenioRDM needs a title. Add title to the Submission's metadata, or to its Publication");
        }
        ObjectNode metadata = JsonNodeFactory.instance.objectNode();
        metadata.putObject("resource_type").put("id", resourceType);
        metadata.put("title", article.title());
        metadata.put("publication_date", date(submission, today, warnings));
        metadata.set("creators", Creators.of(submission, warnings));
        Optional.ofNullable(article.summary()).ifPresent(text -> metadata.put("description", Html.of(text)));
        Optional.ofNullable(article.venue().publisher())
                .or(() -> Optional.ofNullable(defaultPublisher))
                .ifPresent(name -> metadata.put("publisher", name));
        // A record's own DOI, under "pids", must be unique. This one belongs to the publisher's version anyway.
        Optional.ofNullable(article.doi()).ifPresent(doi -> relate(metadata, "isversionof", "doi", doi));
        for (Issn issn : article.venue().issns()) {
            relate(metadata, "ispublishedin", issn.type() == Issn.Type.ELECTRONIC ? "eissn" : "issn", issn.number());
        }
        funding(Awards.distinct(submission.awards(), warnings), warnings)
                .forEach(entry -> metadata.withArrayProperty("funding").add(entry));
        addRights(metadata, licence);
        return metadata;
    }

    /** InvenioRDM needs a title for a licence, so the address stands in for a missing text. */
    static void addRights(ObjectNode metadata, @Nullable Licence licence) {
        if (licence != null) {
            ObjectNode rights = metadata.putArray("rights").addObject();
            rights.putObject("title").put("en", requireNonNullElse(licence.text(), String.valueOf(licence.uri())));
            Optional.ofNullable(licence.uri()).ifPresent(uri -> rights.put("link", uri.toString()));
        }
    }

    private static String date(DepositSubmission submission, LocalDate today, Warnings warnings) {
        WrittenDate published = submission.article().published();
        if (published != null) {
            return published.iso();
        }
        Instant submitted = submission.submittedDate();
        LocalDate day = submitted == null ? today : LocalDate.ofInstant(submitted, ZoneOffset.UTC);
        warnings.add("InvenioRDM needs a publication date and there is none, so the record has the day of submission, "
                + day + ".");
        return day.toString();
    }

    private static void relate(ObjectNode metadata, String relation, String scheme, String identifier) {
        metadata.withArrayProperty("related_identifiers")
                .addObject()
                .put("scheme", scheme)
                .put("identifier", identifier)
                .putObject("relation_type")
                .put("id", relation);
    }

    /** Funders go by name, since PASS has none of the ROR ids by which InvenioRDM's vocabulary knows them. */
    private static Set<ObjectNode> funding(List<Award> awards, Warnings warnings) {
        Set<ObjectNode> funding = new LinkedHashSet<>();
        List<String> unfunded = new ArrayList<>();
        for (Award award : awards) {
            Optional<String> number = Optional.ofNullable(award.number());
            if (award.funderName() == null) {
                number.ifPresent(unfunded::add);
                continue;
            }
            ObjectNode entry = JsonNodeFactory.instance.objectNode();
            entry.putObject("funder").put("name", award.funderName());
            number.ifPresent(known -> entry.putObject("award").put("number", known));
            funding.add(entry);
        }
        warnings.addForAll("Left out each award whose funder has no name, since InvenioRDM needs one", unfunded);
        return funding;
    }
}
