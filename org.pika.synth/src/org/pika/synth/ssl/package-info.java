/** The syntax tree of Synthetic Separation Logic: terms, heaplets, predicates and specifications. */
package org.pika.synth.ssl;
