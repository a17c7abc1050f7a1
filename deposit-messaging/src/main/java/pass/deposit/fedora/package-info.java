/**
 * Fedora 4 as the store: read as N-Triples, created with Turtle, updated with SPARQL.
 * That works alike with stock Fedora and PASS's build, and no JSON-LD context is ever fetched.
 */
@NullMarked
package pass.deposit.fedora;

import org.jspecify.annotations.NullMarked;
