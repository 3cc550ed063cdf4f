/** The soundness theorem as a property: source, SSL, abstract machine and C agree on generated programs. */
package org.pika.tests.soundness;
