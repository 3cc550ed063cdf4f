/** Goals, predicates and specifications in the search's own terms: heaplets over normalised expressions. */
package org.pika.synth.search.goal;
