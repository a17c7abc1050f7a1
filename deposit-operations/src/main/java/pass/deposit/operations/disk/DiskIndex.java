package pass.deposit.operations.disk;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.ngram.NGramTokenizer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.NGramPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.util.IOUtils;

/** A Lucene index that lasts no longer than its process. One thread at a time may use it. */
public final class DiskIndex implements Closeable {
    private static final int GRAM = 3;
    private static final double BUFFER_MB = 1;
    private static final FieldType GRAMS = new FieldType(TextField.TYPE_NOT_STORED);

    static {
        GRAMS.setOmitNorms(true);
        // The longest search that the console takes has 250 words, each in several spellings.
        IndexSearcher.setMaxClauseCount(8192);
    }

    private final IndexWriter writer;
    private DirectoryReader reader;

    public DiskIndex(Path folder) throws IOException {
        ConcurrentMergeScheduler merges = new ConcurrentMergeScheduler();
        merges.setMaxMergesAndThreads(4, 1);
        merges.disableAutoIOThrottle();
        Analyzer grams = new Analyzer() {
            @Override
            protected TokenStreamComponents createComponents(String field) {
                return new TokenStreamComponents(new NGramTokenizer(GRAM, GRAM));
            }
        };
        writer = new IndexWriter(
                new MMapDirectory(folder, NoLockFactory.INSTANCE),
                new IndexWriterConfig(grams)
                        .setRAMBufferSizeMB(BUFFER_MB)
                        .setMergeScheduler(merges)
                        .setMaxFullFlushMergeWaitMillis(0)
                        .setCommitOnClose(false));
        reader = DirectoryReader.open(writer);
    }

    /** A text in which any part can be found with {@link #containing}. */
    public static Field searchable(String field, String text) {
        return new Field(field, text + "\n".repeat(GRAM - 1), GRAMS);
    }

    public static Query containing(String field, String part) {
        int[] letters = part.codePoints().toArray();
        if (letters.length < GRAM) {
            return new PrefixQuery(new Term(field, part));
        }
        return new NGramPhraseQuery(
                GRAM,
                new PhraseQuery(
                        field,
                        IntStream.rangeClosed(0, letters.length - GRAM)
                                .mapToObj(at -> new String(letters, at, GRAM))
                                .toArray(String[]::new)));
    }

    /** The documents take the place of those that have the term. They get consecutive numbers, now and after any merge. */
    public void replace(Term term, List<Document> documents) throws IOException {
        writer.updateDocuments(term, documents);
    }

    public void delete(Term term) throws IOException {
        writer.deleteDocuments(term);
    }

    /** All that has been written. It is closed by the next call, unless the caller has raised its count of references. */
    public DirectoryReader current() throws IOException {
        DirectoryReader newer = DirectoryReader.openIfChanged(reader, writer);
        if (newer != null) {
            reader.decRef();
            reader = newer;
        }
        return reader;
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(reader, writer, writer.getDirectory());
    }
}
