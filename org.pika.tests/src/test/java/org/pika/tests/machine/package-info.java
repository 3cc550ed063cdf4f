/** The abstract machine, its heaps and their pictures, and {@code pika run}. */
package org.pika.tests.machine;
