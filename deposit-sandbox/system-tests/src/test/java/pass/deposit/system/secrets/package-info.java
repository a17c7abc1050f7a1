/** Where the service gets its secrets and settings, and what a site's security review asks of the jar. */
@NullMarked
package pass.deposit.system.secrets;

import org.jspecify.annotations.NullMarked;
