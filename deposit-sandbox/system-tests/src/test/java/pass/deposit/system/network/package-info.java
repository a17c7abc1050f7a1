/** The jar behind real proxies, and before servers that have a private certificate authority. */
package pass.deposit.system.network;
