package org.pika.lang.front.parser;

import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.nodemodel.INode;

/** A token's value is its text, and a file name's is what stands between its quotes. There are no escapes. */
public class TokenValues implements IValueConverterService {
    @Override
    public Object toValue(String text, String rule, INode node) {
        return text != null && rule.endsWith("STRING") ? text.substring(1, text.length() - 1) : text;
    }

    @Override
    public String toString(Object value, String rule) {
        return rule.endsWith("STRING") ? "\"" + value + "\"" : value.toString();
    }
}
