package pass.deposit.operations.disk;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.function.Uncheck;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/** An index at one moment, with its documents known by their numbers. A failure is an {@link UncheckedIOException}. */
public record IndexView(IndexReader reader) {
    public static final long ABSENT = Long.MIN_VALUE;

    public BitSet having(String field, String term) {
        return matching(new TermQuery(new Term(field, term)));
    }

    public BitSet matching(Query query) {
        return Uncheck.get(() -> {
            IndexSearcher searcher = new IndexSearcher(reader);
            // It would grow to a twentieth of the heap.
            searcher.setQueryCache(null);
            Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
            BitSet found = new BitSet();
            for (LeafReaderContext leaf : reader.leaves()) {
                Scorer scorer = weight.scorer(leaf);
                DocIdSetIterator documents = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
                Bits live = leaf.reader().getLiveDocs();
                while (documents.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                    found.set(leaf.docBase + documents.docID(), live == null || live.get(documents.docID()));
                }
            }
            return found;
        });
    }

    /** Each document's number in this field, or {@link #ABSENT}. */
    public long[] numbers(String field) {
        return Uncheck.get(() -> {
            long[] numbers = new long[reader.maxDoc()];
            Arrays.fill(numbers, ABSENT);
            for (LeafReaderContext leaf : reader.leaves()) {
                NumericDocValues values = DocValues.getNumeric(leaf.reader(), field);
                while (values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                    numbers[leaf.docBase + values.docID()] = values.longValue();
                }
            }
            return numbers;
        });
    }

    /** The terms that some document has in this field. */
    public List<String> terms(String field) {
        return Uncheck.get(() -> {
            Terms terms = MultiTerms.getTerms(reader, field);
            TermsEnum each = terms == null ? TermsEnum.EMPTY : terms.iterator();
            List<String> found = new ArrayList<>();
            for (BytesRef term = each.next(); term != null; term = each.next()) {
                found.add(term.utf8ToString());
            }
            // A term outlives its last document until the next merge.
            found.removeIf(term -> having(field, term).isEmpty());
            return found;
        });
    }

    public String stored(int document, String field) {
        return Uncheck.get(
                () -> reader.storedFields().document(document, Set.of(field)).get(field));
    }
}
