/** The abstract machine: evaluates the core over a store and a heap of cells, without the passes or SSL. */
package org.pika.lang.run.machine;
