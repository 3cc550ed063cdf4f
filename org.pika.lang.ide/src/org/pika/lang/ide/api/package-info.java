/** What the editor services take and give: immutable records whose places are UTF-16 offsets into the text. */
package org.pika.lang.ide.api;
