/** What all parts of the workbench share: jobs, files, icons and colours. */
package org.pika.lang.ui;
