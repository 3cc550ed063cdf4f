package org.pika.lang.front.formatting;

import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.formatting2.regionaccess.ISemanticRegion;
import org.pika.lang.pika.Cell;
import org.pika.lang.pika.Constant;
import org.pika.lang.pika.Declaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.GroupType;
import org.pika.lang.pika.Guard;
import org.pika.lang.pika.Instance;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.Negation;
import org.pika.lang.pika.Selection;

/** Which neighbouring tokens stand on one line, and which of those without a space. */
final class Spacing {
    private static final Set<String> OPENING = Set.of("(", "[", "\\");
    private static final Set<String> CLOSING = Set.of(")", "]", ",", ";", ".");

    private Spacing() {}

    static boolean needsOwnLine(ISemanticRegion token) {
        if (token.getSemanticElement() instanceof Guard guard) {
            return token.getText().equals("|")
                    && guard.eContainer() instanceof Equation equation
                    && equation.getGuards().size() > 1;
        }
        return startsDeclaration(token);
    }

    /** Whether a token closes a list of layouts that did not begin with a line break. */
    static boolean staysOnItsLine(ISemanticRegion token) {
        return token.getSemanticElement() instanceof Instance
                && token.getText().equals("]")
                && !token.getContainingRegion()
                        .getPreviousHiddenRegion()
                        .getNextSemanticRegion()
                        .getNextHiddenRegion()
                        .getText()
                        .matches("(?s).*[\\r\\n].*");
    }

    static boolean startsDeclaration(ISemanticRegion token) {
        return token.getSemanticElement() instanceof Declaration
                && token.getContainingRegion().getPreviousHiddenRegion() == token.getPreviousHiddenRegion();
    }

    static boolean isTight(ISemanticRegion before, ISemanticRegion after) {
        String left = before.getText();
        String right = after.getText();
        if (left.equals("-")) {
            // Two minus signs together would start a comment.
            EObject owner = before.getSemanticElement();
            return (owner instanceof Negation || owner instanceof Constant) && !right.equals("-");
        }
        EObject owner = after.getSemanticElement();
        return OPENING.contains(left)
                || left.equals("@")
                || right.equals("@")
                || left.equals(".") && before.getSemanticElement() instanceof Selection
                || CLOSING.contains(right)
                || right.equals("[")
                        && (owner instanceof NamedType
                                || owner instanceof GroupType
                                || owner instanceof LayoutDeclaration)
                || owner instanceof Cell && (left.equals("+") || right.equals("+"));
    }
}
