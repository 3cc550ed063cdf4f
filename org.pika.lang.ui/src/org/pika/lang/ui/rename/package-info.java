/** Renaming: the new name is typed in place, and then applied to every file that mentions the old one. */
package org.pika.lang.ui.rename;
