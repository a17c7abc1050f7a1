/** The real workflow on a virtual clock and a seeded scheduler, under faults. See docs/develop/testing.md. */
package pass.deposit.operations.simulation;
