/**
 * Decides statically what is borrowed, moved, copied, reused and freed, and states it as SSL function predicates.
 * {@link org.pika.lang.ownership.Ownership} is the entry. For each procedure a {@code Planner} walks the routine's paths,
 * and leaves each value to {@code Memory} and each call to an {@code Invocation}.
 */
package org.pika.lang.ownership;
