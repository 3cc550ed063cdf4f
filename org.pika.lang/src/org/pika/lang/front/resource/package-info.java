/** Source files as EMF resources: loading them with their imports, and finding things and places in them. */
package org.pika.lang.front.resource;
