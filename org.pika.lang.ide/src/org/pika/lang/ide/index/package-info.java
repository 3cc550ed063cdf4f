/** The names of a file and what each refers to, copied out of the linked model into immutable records. */
package org.pika.lang.ide.index;
