/** Ways from a name to other places: its references, and what was generated from it. */
package org.pika.lang.ui.navigation;
