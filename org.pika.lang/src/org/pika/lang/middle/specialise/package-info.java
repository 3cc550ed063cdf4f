/** Removes higher-order functions, by making an instance of a function for each shape of its function arguments. */
package org.pika.lang.middle.specialise;
