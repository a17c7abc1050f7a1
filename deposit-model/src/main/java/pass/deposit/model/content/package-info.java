/**
 * A Submission as the package formats see it: cleaned metadata, people, awards and files.
 * Reading these from what people typed belongs in the metadata package.
 */
@NullMarked
package pass.deposit.model.content;

import org.jspecify.annotations.NullMarked;
