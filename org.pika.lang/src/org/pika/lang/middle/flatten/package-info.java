/** Compiles patterns to single matches, and gives every intermediate result a name. */
package org.pika.lang.middle.flatten;
