/** The templates that turn the owned tree into SSL. {@code SslGenerator} is the entry. */
package org.pika.lang.output.ssl;
