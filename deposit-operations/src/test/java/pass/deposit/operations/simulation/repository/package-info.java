/** Repositories in memory, which pass the contract of the real transports. */
package pass.deposit.operations.simulation.repository;
