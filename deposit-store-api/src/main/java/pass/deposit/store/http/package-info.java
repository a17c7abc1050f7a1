/** What the stores that use Apache's HTTP client share. It is no part of the plug-in API. */
@NullMarked
package pass.deposit.store.http;

import org.jspecify.annotations.NullMarked;
