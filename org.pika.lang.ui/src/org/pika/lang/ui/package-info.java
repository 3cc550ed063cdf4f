/** What all parts of the workbench share: the way to the language services, files, icons and colours. */
package org.pika.lang.ui;
