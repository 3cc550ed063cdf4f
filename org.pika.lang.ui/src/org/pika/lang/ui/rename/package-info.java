/** Renaming a name in every file that mentions it, and keeping imports right when files move. */
package org.pika.lang.ui.rename;
