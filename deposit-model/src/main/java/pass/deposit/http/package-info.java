/**
 * What every HTTP client of the service does alike, whichever library makes its requests.
 * It is here because the stores, the transports and the workflow all need it.
 */
@NullMarked
package pass.deposit.http;

import org.jspecify.annotations.NullMarked;
