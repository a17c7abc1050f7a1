/**
 * Health and Prometheus metrics, served through Actuator only if MANAGEMENT_SERVER_PORT is set.
 * It only watches: nothing here changes a Deposit.
 */
@NullMarked
package pass.deposit.monitor;

import org.jspecify.annotations.NullMarked;
