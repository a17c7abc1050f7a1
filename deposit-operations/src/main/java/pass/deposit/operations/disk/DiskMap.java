package pass.deposit.operations.disk;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/** Texts by their keys, of which only the latest changes are in the heap. One thread at a time may use it. */
public final class DiskMap implements Closeable {
    private static final String KEY = "key";
    private static final String VALUE = "value";
    private static final int MOST_RECENT = 1000;

    private final DiskIndex index;

    /** What the reader does not show yet. A new reader for each change would cost a hundred times as much. */
    private final Map<String, Optional<String>> recent = new HashMap<>();

    private DirectoryReader reader;

    public DiskMap(Path folder) throws IOException {
        index = new DiskIndex(folder);
        reader = index.current();
    }

    public Optional<String> get(String key) throws IOException {
        Optional<String> changed = recent.get(key);
        if (changed != null) {
            return changed;
        }
        for (LeafReaderContext leaf : reader.leaves()) {
            PostingsEnum found = leaf.reader().postings(new Term(KEY, key), PostingsEnum.NONE);
            while (found != null && found.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                BinaryDocValues values = DocValues.getBinary(leaf.reader(), VALUE);
                if (isLive(leaf, found.docID()) && values.advanceExact(found.docID())) {
                    return Optional.of(values.binaryValue().utf8ToString());
                }
            }
        }
        return Optional.empty();
    }

    public void put(String key, String value) throws IOException {
        Document entry = new Document();
        entry.add(new StringField(KEY, key, Field.Store.NO));
        entry.add(new BinaryDocValuesField(KEY, new BytesRef(key)));
        entry.add(new BinaryDocValuesField(VALUE, new BytesRef(value)));
        index.replace(new Term(KEY, key), List.of(entry));
        changed(key, Optional.of(value));
    }

    public void remove(String key) throws IOException {
        index.delete(new Term(KEY, key));
        changed(key, Optional.empty());
    }

    /** Shows each key with its value. The action must not change the map. */
    public void forEach(BiConsumer<String, String> action) throws IOException {
        catchUp();
        for (LeafReaderContext leaf : reader.leaves()) {
            BinaryDocValues keys = DocValues.getBinary(leaf.reader(), KEY);
            BinaryDocValues values = DocValues.getBinary(leaf.reader(), VALUE);
            while (keys.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                if (isLive(leaf, keys.docID()) && values.advanceExact(keys.docID())) {
                    action.accept(
                            keys.binaryValue().utf8ToString(),
                            values.binaryValue().utf8ToString());
                }
            }
        }
    }

    private static boolean isLive(LeafReaderContext leaf, int document) {
        Bits live = leaf.reader().getLiveDocs();
        return live == null || live.get(document);
    }

    private void changed(String key, Optional<String> value) throws IOException {
        recent.put(key, value);
        if (recent.size() >= MOST_RECENT) {
            catchUp();
        }
    }

    private void catchUp() throws IOException {
        reader = index.current();
        recent.clear();
    }

    @Override
    public void close() throws IOException {
        index.close();
    }
}
