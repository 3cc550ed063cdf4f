/** First-order routines whose bodies are trees of single matches, two-way tests and named operations. */
package org.pika.lang.middle.flat;
