/** The Pika language: its grammar, its Guice bindings, and the front end that turns a file into a core program. */
package org.pika.lang;
