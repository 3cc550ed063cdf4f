package org.pika.lang.front.scoping;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.pika.lang.front.parser.ParsedSource;
import org.pika.lang.front.resource.FileIndex;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Declaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeAlias;
import org.pika.lang.pika.TypeDeclaration;

/**
 * What a file cannot be sure of, because it or a file that it sees has a syntax error, a missing import or a name that is
 * declared twice. The checks ask before they report, so that a mistake neither hides another nor causes a false one.
 *
 * <p>After {@code data Tree := Leaf | Node a;} the type is unreliable, and any of its words may be a constructor. A function
 * over {@code Tree} still gets errors for its other names and types, but none for its patterns of {@code Node}.
 */
public final class Damage {
    /** A word that may begin a declaration, in Pika's syntax or another's. */
    private static final Pattern HEAD =
            Pattern.compile("(?m)(?:^|;|\\*[)/])\\h*+(?:(?:let|rec|fun|fn|def|val|where|type)\\h+){0,2}([\\w']+)");

    private static final Pattern WORD = Pattern.compile("[\\w']+");
    private static final Pattern PATHLESS_IMPORT = Pattern.compile("import(?!\\s*\"[^\"\\n]*\")");

    /** Looking for a near name reads every function's. */
    private static final int MOST_MISSPELLINGS = 50;

    /** In lower case, since a wrong first letter may be the mistake. */
    private final Set<String> brokenHeads = new HashSet<>();

    private final Set<String> perhapsDeclared = new HashSet<>();
    private final Set<String> unsigned = new LinkedHashSet<>();
    private final Set<String> misspelt = new HashSet<>();
    private final Set<EObject> ambiguous = new HashSet<>();
    private final Set<String> contested;
    private final boolean lacksImport;
    private boolean lacksLayout;

    private Damage(PikaResource file) {
        Namespaces names = Namespaces.of(file);
        for (PikaResource visible : Namespaces.visibleFiles(file)) {
            FileIndex index = visible.index();
            parsed(visible).brokenTexts().forEach(this::readBroken);
            index.all(Equation.class).forEach(this::readUnsigned);
            readFields(index);
            lacksLayout |= index.all(LayoutDeclaration.class).stream()
                            .anyMatch(layout -> !(layout.getType() instanceof DataDeclaration
                                    || layout.getType() instanceof TypeAlias))
                    || index.all(LayoutEquation.class).stream()
                            .anyMatch(equation -> !Syntax.isResolved(equation.getLayout()));
        }
        for (PikaResource merged : Namespaces.mergedFiles(file)) {
            FileIndex index = merged.index();
            index.all(Signature.class)
                    .forEach(each -> compare(each, names.functions().get(each.getName())));
            index.all(TypeDeclaration.class)
                    .forEach(each -> compare(each, names.types().get(each.getName())));
            index.all(ConstructorDeclaration.class)
                    .forEach(each -> compare(each, names.constructors().get(each.getName())));
        }
        contested = names.contested().keySet();
        unsigned.stream().limit(MOST_MISSPELLINGS).forEach(name -> NearNames.nearest(
                        name, names.functions().keySet())
                .ifPresent(misspelt::add));
        lacksImport = file.imports().stream().anyMatch(direct -> direct.file().isEmpty())
                || parsed(file).brokenTexts().stream()
                        .anyMatch(text -> PATHLESS_IMPORT.matcher(text).lookingAt());
    }

    public static Damage of(PikaResource resource) {
        PikaResource file = resource.host();
        return file.derive(Damage.class, () -> new Damage(file));
    }

    /** Whether an element is, or is in, a declaration with a syntax error. */
    public static boolean isBroken(EObject element) {
        if (!(element.eResource() instanceof PikaResource)) {
            return false;
        }

        ParsedSource source = parsed(PikaResource.of(element));
        Declaration declaration =
                source.hasSyntaxErrors() ? EcoreUtil2.getContainerOfType(element, Declaration.class) : null;
        return declaration != null && source.isBroken(declaration);
    }

    /** Whether a name in {@code user} stands for {@code target} and nothing else, and all of that was read. */
    public static boolean isReliable(EObject user, EObject target) {
        if (!Syntax.isResolved(target) || isBroken(target)) {
            return false;
        }
        Set<EObject> ambiguous = of(PikaResource.of(user)).ambiguous;
        return !ambiguous.contains(target) && !ambiguous.contains(target.eContainer());
    }

    /** Whether an unknown name may be declared in what could not be read, or twice, or only lacks its signature. */
    public boolean mayDeclare(String written) {
        String name = written.substring(written.indexOf('.') + 1);
        return lacksImport
                || contested.contains(written)
                || isBrokenHead(name)
                || unsigned.contains(name)
                || perhapsDeclared.contains(folded(name));
    }

    /** Whether a broken declaration may be the signature or an equation of this function or layout. */
    public boolean isBrokenHead(String name) {
        return brokenHeads.contains(folded(name));
    }

    /** Whether a function has one sound signature, and no equation of it is broken or misspelt. */
    public static boolean isWhole(Signature function) {
        Damage damage = of(PikaResource.of(function));
        return isReliable(function, function)
                && !damage.isBrokenHead(function.getName())
                && !damage.misspelt.contains(function.getName());
    }

    /** Whether a type may have more layouts than it seems to. */
    public boolean mayHideLayouts() {
        return lacksImport || lacksLayout;
    }

    /** Whether an equation is Haskell's {@code where m := n}, after a {@code ;}. */
    public static boolean isWhereClause(Equation equation) {
        return !Syntax.isResolved(equation.getFunction())
                && !equation.getPatterns().isEmpty()
                && Places.text(equation, Literals.EQUATION__FUNCTION).equals("where");
    }

    private void readBroken(String text) {
        HEAD.matcher(text).results().map(head -> head.group(1)).forEach(head -> {
            brokenHeads.add(folded(head));
            lacksLayout |= Character.isUpperCase(head.charAt(0));
        });
        lacksLayout |= text.contains("layout");
        WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .filter(word -> Character.isUpperCase(word.charAt(0)) || text.startsWith("data"))
                .forEach(word -> perhapsDeclared.add(folded(word)));
    }

    private void readUnsigned(Equation equation) {
        if (!Syntax.isResolved(equation.getFunction())) {
            unsigned.add(
                    isWhereClause(equation)
                            ? Places.text(equation.getPatterns().get(0))
                            : Places.text(equation, Literals.EQUATION__FUNCTION));
        }
    }

    /** In {@code data T := A B}, an unknown {@code B} that patterns use is a constructor that lost its {@code |}. */
    private void readFields(FileIndex index) {
        Set<String> unknown = index.all(ConstructorPattern.class).stream()
                .filter(pattern -> !Syntax.isResolved(pattern.getConstructor()))
                .map(pattern -> Places.text(pattern, Literals.CONSTRUCTOR_PATTERN__CONSTRUCTOR))
                .collect(Collectors.toSet());
        for (NamedType field : index.all(NamedType.class)) {
            if (field.eContainer() instanceof ConstructorDeclaration constructor
                    && !Syntax.isResolved(field.getDeclaration())
                    && unknown.contains(Places.text(field))) {
                ambiguous.add(constructor);
            }
        }
    }

    private void compare(EObject declaration, EObject first) {
        if (first != null && first != declaration) {
            ambiguous.addAll(List.of(first, declaration));
        }
    }

    private static ParsedSource parsed(PikaResource file) {
        return (ParsedSource) file.getParseResult();
    }

    private static String folded(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
