/** The compiler as Xtext's generator. */
package org.pika.lang.generator;
