/** Mutated Pika, SSL and proof files get a diagnostic: never a stack trace or a hang. */
package org.pika.tests.fuzzing;
