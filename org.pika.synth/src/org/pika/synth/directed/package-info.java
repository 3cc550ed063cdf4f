/** The strategy for function predicates, which dictate every step, so that it never backtracks. */
package org.pika.synth.directed;
