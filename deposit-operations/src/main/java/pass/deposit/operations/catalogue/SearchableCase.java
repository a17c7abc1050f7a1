package pass.deposit.operations.catalogue;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static pass.deposit.operations.catalogue.SearchQuery.BETWEEN;

import java.util.List;
import java.util.stream.Stream;
import pass.deposit.model.content.AwardNumber;
import pass.deposit.operations.paper.Folding;

/**
 * A case, and what a {@link SearchQuery} looks in besides the words of its heading.
 *
 * @param identifiers without their punctuation, which people write in many ways. Any part of one is found
 * @param keys the same, for a match of the whole
 */
record SearchableCase(CaseView view, String identifiers, String keys) {
    static SearchableCase of(CaseView view) {
        List<String> awards = view.heading().awards();
        List<String> others = Stream.concat(
                        Stream.of(
                                        view.heading().doi(),
                                        view.entry().item(),
                                        view.entry().packageName())
                                .flatMap(Stream::ofNullable),
                        view.externalIds().stream())
                .map(Folding::words)
                .filter(words -> !words.isEmpty())
                .toList();
        Stream<String> awardKeys = SearchQuery.awardKeys(awards.stream()
                .map(number -> new AwardNumber(number).identity())
                .collect(toSet()));
        return new SearchableCase(
                view,
                Stream.concat(others.stream(), awards.stream().map(Folding::words))
                        .map(words -> words.replace(" ", ""))
                        .collect(joining(BETWEEN)),
                Stream.concat(others.stream(), awardKeys).collect(joining(BETWEEN, BETWEEN, BETWEEN)));
    }
}
