/** Tests of the passes from the core to SSL. */
package org.pika.tests.passes;
