/**
 * The sandbox's DSpace 8.1: its own SWORDv2 servlets on an in-memory database.
 * It runs in a JVM of its own.
 */
@NullMarked
package pass.deposit.sandbox.dspace;

import org.jspecify.annotations.NullMarked;
