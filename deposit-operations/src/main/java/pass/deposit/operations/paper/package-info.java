/** What a paper is to those who ask about it: its people, awards and dates, and how a question is matched with them. */
@NullMarked
package pass.deposit.operations.paper;

import org.jspecify.annotations.NullMarked;
