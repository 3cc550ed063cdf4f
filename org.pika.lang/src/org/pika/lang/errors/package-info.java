/** Everything that can be wrong with a program, each problem a named type with its wording, and how it is shown. */
package org.pika.lang.errors;
