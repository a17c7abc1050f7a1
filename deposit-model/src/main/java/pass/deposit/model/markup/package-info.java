/**
 * Parses the HTML, JATS, MathML and TeX that publishers put in titles, abstracts and names into rich text.
 * How that text is then written belongs to each format.
 */
@NullMarked
package pass.deposit.model.markup;

import org.jspecify.annotations.NullMarked;
