/** Quick fixes: those that diagnostics bring with them, and those that write a layout or an export. */
package org.pika.lang.ide.fixes;
