/** The Pika editor, which shows the latest analysis of its text and never waits for one. */
package org.pika.lang.ui.editor;
