/** The translation from the core to SSL: one class a pass, and {@link org.pika.lang.middle.passes.Translator} to run them. */
package org.pika.lang.middle.passes;
