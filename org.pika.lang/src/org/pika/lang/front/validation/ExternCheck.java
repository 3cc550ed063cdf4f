package org.pika.lang.front.validation;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.pika.lang.core.Position;
import org.pika.lang.errors.ExternProblem;
import org.pika.lang.errors.Problem;
import org.pika.lang.front.resource.FileIndex;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.pika.Cell;
import org.pika.lang.pika.Emp;
import org.pika.lang.pika.Enumerator;
import org.pika.lang.pika.ExternStruct;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutPart;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Variable;
import org.pika.synth.c.names.CNames;

/** What an {@code extern} layout puts into C as it stands: the header, the type, and the names of the members. */
final class ExternCheck {
    private static final Pattern HEADER = Pattern.compile("<[^\\p{Cntrl}<>\"\\\\]+>|[^\\p{Cntrl}<>\"\\\\]+");
    private static final Pattern TYPE = Pattern.compile("((struct|union) +)?(?!(struct|union)$)[A-Za-z_]\\w*");

    private ExternCheck() {}

    static void check(LayoutDeclaration layout, Consumer<Problem> report) {
        ExternStruct extern = layout.getExtern();
        Position header = Places.of(extern, Literals.EXTERN_STRUCT__HEADER);
        if (!HEADER.matcher(extern.getHeader()).matches()) {
            report.accept(new ExternProblem.InvalidExtern(
                    header,
                    "C cannot include a header of this name",
                    "write it as in `\"queue.h\"` or `\"<time.h>\"`"));
        } else if (extern.getHeader()
                .equals(header.file().getFileName().toString().replaceFirst("\\.pika$", ".h"))) {
            report.accept(new ExternProblem.InvalidExtern(
                    header,
                    "`" + extern.getHeader() + "` is the header that this file generates",
                    "rename one of the two files"));
        }
        if (!TYPE.matcher(extern.getStruct()).matches()) {
            report.accept(new ExternProblem.InvalidExtern(
                    Places.of(extern, Literals.EXTERN_STRUCT__STRUCT),
                    "this is not the name of a C type",
                    "write it as in `\"struct job\"` or `\"job_t\"`"));
        }
        List<LayoutPart> parts = FileIndex.equationsOf(layout).stream()
                .flatMap(equation -> equation.getParts().stream())
                .toList();
        if (!parts.isEmpty() && parts.stream().allMatch(part -> part instanceof Emp || part instanceof Enumerator)) {
            report.accept(new ExternProblem.InvalidExtern(
                    Places.of(extern),
                    "`" + layout.getName() + "` has no block for the struct to be",
                    "remove `extern`"));
        }
        for (Cell cell : Iterables.filter(parts, Cell.class)) {
            Variable member = cell.getContent();
            if (member != null
                    && Syntax.isResolved(member)
                    && (member.getName().contains("'") || CNames.isKeyword(member.getName()))) {
                report.accept(new ExternProblem.InvalidExtern(
                        Places.of(cell, Literals.CELL__CONTENT),
                        "`" + member.getName() + "` cannot be a member of a C struct",
                        "name each variable as the struct names its member"));
            }
        }
    }
}
