/** Names, comments and strings that C accepts, whatever the source called them. */
package org.pika.synth.c.names;
