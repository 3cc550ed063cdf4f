/** The types of expressions, found by monomorphic inference, and the meaning of written types and layouts. */
package org.pika.lang.front.types;
