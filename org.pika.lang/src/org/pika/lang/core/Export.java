package org.pika.lang.core;

import java.util.List;

/** A {@code %generate}, with its final C name. Every data position is {@link Form.Laid}, with a stated mode. */
public record Export(String cName, String function, List<Form> parameters, Form result, Position position) {}
