/** Reads the stores of secrets that SPRING_CONFIG_IMPORT names. Spring Boot finds these classes in spring.factories. */
@NullMarked
package pass.deposit.secrets;

import org.jspecify.annotations.NullMarked;
