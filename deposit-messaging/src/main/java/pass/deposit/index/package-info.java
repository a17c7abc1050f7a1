/**
 * Searches PASS's Elasticsearch or OpenSearch index, with Jest.
 * The index lags, so a hit is only a candidate: Fedora has the truth.
 */
@NullMarked
package pass.deposit.index;

import org.jspecify.annotations.NullMarked;
