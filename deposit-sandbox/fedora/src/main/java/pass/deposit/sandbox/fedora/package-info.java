/**
 * The sandbox's Fedora 4.7.5, with its embedded broker.
 * It runs in a JVM of its own.
 */
@NullMarked
package pass.deposit.sandbox.fedora;

import org.jspecify.annotations.NullMarked;
