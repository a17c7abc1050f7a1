/** Disposable indexes and maps on disk, made with Lucene, for what would otherwise grow in the heap. They know nothing of PASS. */
@NullMarked
package pass.deposit.operations.disk;

import org.jspecify.annotations.NullMarked;
