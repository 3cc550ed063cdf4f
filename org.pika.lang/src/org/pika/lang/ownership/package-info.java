/** Decides statically what is borrowed, moved, copied, reused and freed, and states it as SSL function predicates. */
package org.pika.lang.ownership;
