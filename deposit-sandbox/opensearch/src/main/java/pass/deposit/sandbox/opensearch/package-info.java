/**
 * The sandbox's OpenSearch node.
 * It runs in a JVM of its own.
 */
@NullMarked
package pass.deposit.sandbox.opensearch;

import org.jspecify.annotations.NullMarked;
