/**
 * The owned tree: procedures in which every borrow, move, copy, reuse and free is explicit. Its variables have their
 * final names, each unique on its path, and its values are those of the flat tree.
 */
package org.pika.lang.ownership;
