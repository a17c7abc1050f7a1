/** The real workflow on a virtual clock and a seeded scheduler, under faults. See docs/simulation.md. */
package pass.deposit.operations.simulation;
