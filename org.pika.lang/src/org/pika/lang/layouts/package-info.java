/** Makes the instances of layout families, for the front end and for layout inference alike. */
package org.pika.lang.layouts;
