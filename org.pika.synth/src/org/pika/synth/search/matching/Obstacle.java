package org.pika.synth.search.matching;

import java.util.function.Supplier;

/** Why the postcondition could not be established, and how near the attempt came: more is nearer. */
public record Obstacle(int nearness, Supplier<String> reason) {}
