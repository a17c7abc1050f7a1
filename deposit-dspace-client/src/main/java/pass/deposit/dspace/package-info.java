/**
 * The REST API of DSpace 7 and later, as both of DSpace's transports read it: logins, items, reviews and a visitor's view.
 * An answer counts only if it is recognisably DSpace's own, since a gateway can make up any status.
 */
@NullMarked
package pass.deposit.dspace;

import org.jspecify.annotations.NullMarked;
