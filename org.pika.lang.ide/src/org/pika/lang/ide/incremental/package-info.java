/** Diagnostics after an edit, from those functions alone that the edit can have changed. */
package org.pika.lang.ide.incremental;
