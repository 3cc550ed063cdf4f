/** The New Project and New File wizards, and the example that they start from. */
package org.pika.lang.ui.wizards;
