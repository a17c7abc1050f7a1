/**
 * Elasticsearch 6.2.3, the index that PASS ran.
 * It runs in a JVM of its own, and only on Java 17.
 */
@NullMarked
package pass.deposit.sandbox.elasticsearch;

import org.jspecify.annotations.NullMarked;
