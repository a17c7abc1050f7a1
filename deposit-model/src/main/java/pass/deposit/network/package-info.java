/**
 * The way to other servers: which proxy a connection takes, and which certificate authorities it trusts.
 * Both are installed once for the process, so the clients of libraries and plug-ins obey them too.
 */
@NullMarked
package pass.deposit.network;

import org.jspecify.annotations.NullMarked;
