/** The translation from the core to SSL: one class a pass, and {@link org.pika.lang.passes.Translator} to run them. */
package org.pika.lang.passes;
