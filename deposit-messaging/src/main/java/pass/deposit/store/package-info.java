/**
 * The one small interface through which the service sees Fedora, and the ways in which that can fail.
 * Nothing here knows HTTP or RDF.
 */
@NullMarked
package pass.deposit.store;

import org.jspecify.annotations.NullMarked;
