/** The steps that solved a goal, and their replay with the kernel's rules. */
package org.pika.synth.search.plan;
