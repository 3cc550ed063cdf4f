/** Source text: where it comes from, how its bytes are decoded, and the limits on it. */
package org.pika.lang.source;
