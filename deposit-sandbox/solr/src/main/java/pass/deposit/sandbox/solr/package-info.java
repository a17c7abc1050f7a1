/**
 * The sandbox's Solr, which DSpace needs in order to search.
 * It runs in a JVM of its own.
 */
@NullMarked
package pass.deposit.sandbox.solr;

import org.jspecify.annotations.NullMarked;
