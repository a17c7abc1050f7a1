package pass.deposit.operations.catalogue;

import java.util.AbstractList;
import java.util.List;
import java.util.stream.IntStream;

/** Cases in their order, each read from disk when it is asked for. It works while its snapshot is open. */
public final class CaseList extends AbstractList<CaseView> {
    private final CaseIndex index;
    private final int[] documents;

    CaseList(CaseIndex index, IntStream documents) {
        this.index = index;
        this.documents = documents.toArray();
    }

    @Override
    public CaseView get(int place) {
        return index.caseAt(documents[place]);
    }

    @Override
    public int size() {
        return documents.length;
    }

    /** At most so many cases from this place on, which outlast the snapshot. */
    public List<CaseView> part(int from, int most) {
        return IntStream.range(from, Math.min(from + most, size()))
                .mapToObj(this::get)
                .toList();
    }

    public CaseList retriable() {
        return new CaseList(index, documents().filter(index.flagged(CaseDocuments.Flag.RETRIABLE)::get));
    }

    IntStream documents() {
        return IntStream.of(documents);
    }
}
