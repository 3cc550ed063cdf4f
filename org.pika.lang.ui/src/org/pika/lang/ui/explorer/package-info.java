/** Generated files in the Project Explorer: their icons, and their place under their source. */
package org.pika.lang.ui.explorer;
