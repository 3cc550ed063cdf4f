/** Questions about the EMF model of a file, in which any part may be missing while the user types. */
package org.pika.lang.ide.model;
