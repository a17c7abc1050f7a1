/**
 * Reads the environment and repositories.json into typed settings, once, at start-up.
 * Any mistake becomes a ConfigurationException that says where it is and what was expected.
 */
@NullMarked
package pass.deposit.config;

import org.jspecify.annotations.NullMarked;
