/** The console's controllers, and what its templates call. The templates, styles and words are in the resources, under console/. */
@NullMarked
package pass.deposit.console.page;

import org.jspecify.annotations.NullMarked;
