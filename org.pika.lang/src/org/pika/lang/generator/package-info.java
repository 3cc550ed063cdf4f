/** The templates that print a translation. */
package org.pika.lang.generator;
