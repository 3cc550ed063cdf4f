/**
 * Decides statically what is borrowed, moved, copied, reused and freed, and says so in the owned tree.
 * {@link org.pika.lang.middle.ownership.Ownership} is the entry. For each procedure a {@code RoutinePlanner} walks the
 * routine's paths, and leaves each value to {@code Transfers} and each call to an {@code Invocation}.
 */
package org.pika.lang.middle.ownership;
