/** The text that is being edited, with its analysis: what the editor's features share, so that none needs the editor's class. */
package org.pika.lang.ui.live;
