package pass.deposit.transport.dspace;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.assembler.EntryNames;
import pass.deposit.assembler.FileSet;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;

/**
 * All that is to be written to a draft. Whatever is known to stop the item is refused here, before there is a draft.
 *
 * @param metadata the values by their paths under {@code /sections}
 * @param files the manuscript first
 */
record ItemPlan(
        SubmissionForm form,
        Map<String, List<String>> metadata,
        List<File> files,
        @Nullable LocalDate embargoEnd) {
    /**
     * A file to upload.
     *
     * @param plainName its name in the upload, where only ASCII is safe from proxies and from DSpace's own locale
     * @param metadata its fields, among them its real name if that is another
     */
    record File(FileSet.File source, String plainName, Map<String, String> metadata) {}

    static ItemPlan of(SubmissionForm form, FileSet set, DSpaceSettings settings, Warnings warnings)
            throws TransportException {
        ItemDescription item = ItemDescription.from(set.description());
        if (item.embargoEnd() != null) {
            requireEmbargo(form, item.embargoEnd(), settings);
        }
        FormValues values = new FormValues(form, item, settings.fixedValues(), warnings);
        if (!values.unfilled().isEmpty()) {
            throw cannotFill(form, values.unfilled(), "the Submission");
        }
        String doi = values.unplacedDoi().orElse(null);
        if (doi != null) {
            requirePlaceForDoi(form);
            warnings.add(
                    "The collection's form has no field for the DOI, so it stands in the first file's description.");
        }
        List<File> files = new ArrayList<>();
        for (FileSet.File file : set.files()) {
            files.add(describe(file, files.isEmpty() ? doi : null, form.upload().fileFields(), warnings));
        }
        return new ItemPlan(form, values.byPath(), files, item.embargoEnd());
    }

    static TransportException cannotFill(SubmissionForm form, List<SubmissionForm.Input> inputs, String source) {
        return TransportException.ofThisPaper(form.name() + " requires "
                + inputs.stream().map(SubmissionForm.Input::label).collect(joining(", and "))
                + ", for which " + source + " has no value. Give one in the binding in repositories.json, as in"
                + " \"fixed-values\": {\"" + inputs.get(0).fields().get(0) + "\": \"...\"}");
    }

    static void requirePlaceForDoi(SubmissionForm form) throws TransportException {
        if (!form.upload().fileFields().contains("dc.description")) {
            throw new TransportException(
                    Kind.REFUSED,
                    "the form of " + form.name() + " has no field that can hold a DOI. Have " + ItemDescription.DOI
                            + " added to it");
        }
    }

    static String noEmbargo(SubmissionForm form, DSpaceSettings settings) {
        return form.name() + " offers no access condition " + Text.quoted(settings.embargoCondition())
                + " with a start date for files. Have it added in DSpace's access-conditions.xml, or, if it has another name"
                + " there, set embargo-condition in repositories.json";
    }

    private static void requireEmbargo(SubmissionForm form, LocalDate end, DSpaceSettings settings)
            throws TransportException {
        LocalDate latest = form.upload().latestEmbargo();
        String refusal = "the embargo until " + end + " cannot be granted, so nothing was sent: ";
        if (latest == null) {
            throw new TransportException(Kind.REFUSED, refusal + noEmbargo(form, settings));
        }
        if (end.isAfter(latest)) {
            throw TransportException.ofThisPaper(
                    refusal + form.name() + " allows none that ends after " + latest
                            + ". Have startDateLimit raised in DSpace's access-conditions.xml, or retry once the day is within it");
        }
    }

    private static File describe(FileSet.File file, @Nullable String doi, Set<String> offered, Warnings warnings) {
        String plainName = EntryNames.safe(file.name());
        Map<String, String> metadata = new LinkedHashMap<>();
        if (!plainName.equals(file.name())) {
            metadata.put("dc.title", file.name());
        }
        String description = Stream.concat(Stream.ofNullable(file.description()), Stream.ofNullable(doi))
                .collect(joining("; "));
        if (!description.isEmpty()) {
            metadata.put("dc.description", description);
        }
        metadata.keySet().stream()
                .filter(field -> !offered.contains(field))
                .forEach(field -> warnings.add("Left out the " + field + " of " + plainName
                        + ", for which the collection's form has no place."));
        metadata.keySet().retainAll(offered);
        return new File(file, plainName, metadata);
    }

    int valueCount() {
        return metadata.values().stream().mapToInt(List::size).sum() + files.size();
    }
}
