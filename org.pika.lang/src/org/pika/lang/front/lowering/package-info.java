/** From the checked EMF model to the core. */
package org.pika.lang.front.lowering;
