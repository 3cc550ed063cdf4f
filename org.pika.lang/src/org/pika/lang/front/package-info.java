/** From text to the core. {@link org.pika.lang.front.Frontend} is the entry, and nothing after it knows Xtext or EMF. */
package org.pika.lang.front;
