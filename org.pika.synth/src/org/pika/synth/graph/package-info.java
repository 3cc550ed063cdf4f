/** Algorithms on call graphs. */
package org.pika.synth.graph;
