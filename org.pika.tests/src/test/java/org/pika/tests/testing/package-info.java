/** The comparison of compiled C with the abstract machine, and {@code pika test}. */
package org.pika.tests.testing;
