/** A checked Pika program as immutable records: what is left of the EMF model once names and types are resolved. */
package org.pika.lang.core;
