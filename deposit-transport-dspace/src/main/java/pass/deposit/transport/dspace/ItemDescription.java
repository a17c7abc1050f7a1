package pass.deposit.transport.dspace;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.DublinCore;
import pass.deposit.assembler.OptionalFields;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Warnings;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * What is known of an item before any collection's form has been read.
 *
 * @param metadata the Submission's values by field
 * @param submitted the day that stands in for the date of issue, where that is required and unknown
 */
record ItemDescription(
        Map<String, List<String>> metadata,
        LocalDate submitted,
        @Nullable LocalDate embargoEnd) {
    static final String DOI = "dc.identifier.doi";
    static final String ISSUED = "dc.date.issued";
    static final String CITATION = "dc.identifier.citation";
    static final String ABSTRACT = "dc.description.abstract";

    /** The fields that every Submission fills. */
    static final List<String> ALWAYS = List.of("dc.title", CITATION);

    static ItemDescription of(
            DepositSubmission submission,
            boolean investigatorsAsAuthors,
            OptionalFields optional,
            LocalDate today,
            Warnings warnings) {
        return new ItemDescription(
                DublinCore.of(submission, investigatorsAsAuthors, optional, warnings),
                submission.submittedDate() == null
                        ? today
                        : LocalDate.ofInstant(submission.submittedDate(), ZoneOffset.UTC),
                submission.article().embargoAfter(today).orElse(null));
    }

    static ItemDescription from(JsonNode json) {
        return JsonMapper.shared().treeToValue(json, ItemDescription.class);
    }

    JsonNode toJson() {
        return JsonMapper.shared().valueToTree(this);
    }
}
