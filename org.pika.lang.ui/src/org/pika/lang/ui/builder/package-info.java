/** Builds on save: the nature, the incremental builder, its markers, and synthesis of hand-written SSL. */
package org.pika.lang.ui.builder;
