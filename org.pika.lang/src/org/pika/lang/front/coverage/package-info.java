/** Which values a list of patterns and guards leaves unmatched, and which of them can never apply. */
package org.pika.lang.front.coverage;
