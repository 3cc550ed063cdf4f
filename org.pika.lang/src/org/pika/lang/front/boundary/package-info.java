/** Where Pika meets C: the prototypes and names of exports, and of functions supplied in C. */
package org.pika.lang.front.boundary;
