/** The edges of the promises, on both stores: gateways, embargoes that change in mid-delivery, and upgrades. */
package pass.deposit.system.edges;
