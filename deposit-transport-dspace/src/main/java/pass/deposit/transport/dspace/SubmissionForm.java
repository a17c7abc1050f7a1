package pass.deposit.transport.dspace;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one collection asks of a depositor.
 *
 * @param name the collection as messages name it
 * @param licenceSections those in which the licence must be granted
 * @param otherSections those that are not filled in, and that may want something all the same
 */
record SubmissionForm(
        String name,
        String collectionUuid,
        List<Input> inputs,
        Upload upload,
        List<String> licenceSections,
        List<String> otherSections) {
    /**
     * One input of the form.
     *
     * @param fields several if the depositor chooses the qualifier from a list. Any of them meets a requirement
     * @param onlyForTypes if there are any, the input is there only for items of these types
     * @param choices the values of its list by their labels, if it has a list that was read
     */
    record Input(
            String section,
            List<String> fields,
            boolean required,
            boolean repeatable,
            List<String> onlyForTypes,
            Map<String, String> choices) {
        Input without(Set<String> unusable) {
            List<String> usable =
                    fields.stream().filter(field -> !unusable.contains(field)).toList();
            return new Input(section, usable, required, repeatable, onlyForTypes, choices);
        }

        String label() {
            return String.join(" or ", fields);
        }
    }

    /**
     * The section that takes files.
     *
     * @param fileFields the fields that a file can have
     * @param latestEmbargo the last day on which an embargo may end, or null if none is offered
     */
    record Upload(
            String section,
            Set<String> fileFields,
            @Nullable LocalDate latestEmbargo) {}
}
