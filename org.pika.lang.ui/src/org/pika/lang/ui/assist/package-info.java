/** The editor's pop-ups: completion, quick fixes, hovers and links. */
package org.pika.lang.ui.assist;
