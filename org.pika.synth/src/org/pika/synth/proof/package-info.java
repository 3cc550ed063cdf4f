/** Writes derivations as {@code .proof} files, and replays such files through the kernel. */
package org.pika.synth.proof;
