/** Gives recursive work a stack as deep as a source can nest. */
package org.pika.lang.stack;
