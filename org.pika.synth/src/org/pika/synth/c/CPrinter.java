package org.pika.synth.c;

import com.google.common.collect.Iterables;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.synth.c.arrays.ArrayFunctions;
import org.pika.synth.c.arrays.BufferPassing;
import org.pika.synth.c.cleanup.ByAddressPassing;
import org.pika.synth.c.cleanup.CDeadCode;
import org.pika.synth.c.cleanup.Roots;
import org.pika.synth.c.cleanup.Tidying;
import org.pika.synth.c.loops.BaseCases;
import org.pika.synth.c.loops.DepthLimits;
import org.pika.synth.c.loops.LoopStages;
import org.pika.synth.c.loops.RecursionToLoops;
import org.pika.synth.c.lowering.CLayouts;
import org.pika.synth.c.lowering.CSignatures;
import org.pika.synth.c.lowering.CellReading;
import org.pika.synth.c.lowering.CopyElision;
import org.pika.synth.c.lowering.CountFunctions;
import org.pika.synth.c.lowering.ProcedureLowering;
import org.pika.synth.c.lowering.ProcedureRevision;
import org.pika.synth.c.lowering.TwinSelection;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.writing.HeaderWriter;
import org.pika.synth.c.writing.InstanceNamesWriter;
import org.pika.synth.c.writing.SourceWriter;
import org.pika.synth.c.writing.WarningPragmas;
import org.pika.synth.program.Procedure;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;

/** From synthesised procedures to C. Each step is a small class of its own; a certificate checks most. */
public final class CPrinter {
    /** The line of a specification's comment that says where its allocations are to be reported. */
    private static final Pattern DEFINED_AT = Pattern.compile("^Defined at (.+:\\d+)\\.$", Pattern.MULTILINE);

    private CPrinter() {}

    /** Whether all memory in the file has C types: it is described by layouts, as in every generated file. */
    public static boolean accepts(SslFile file) {
        return (file.source().isPresent() || file.predicates().values().stream().anyMatch(Predicate::isLayout))
                && file.predicates().values().stream().noneMatch(each -> each.kind() == Predicate.Kind.HEAP)
                && file.specifications().values().stream().allMatch(CSignatures::isTypable);
    }

    /** Prints {@code baseName.h} and {@code baseName.c}. */
    public static CFiles print(String baseName, SslFile file, List<Procedure> procedures) {
        String origin = file.source().orElse(baseName + ".sus");
        CGlobalNames globals = new CGlobalNames(file.specifications().keySet());
        CLayouts layouts = new CLayouts(file, globals);
        CSignatures signatures = new CSignatures(file, layouts);
        CountFunctions counts = new CountFunctions(procedures, file.primitives(), layouts, signatures, globals);
        ArrayFunctions arrays = new ArrayFunctions(file, layouts, signatures, counts, globals, origin);
        BufferPassing buffers = new BufferPassing(arrays, file, layouts);

        CopyElision elision = new CopyElision(file, layouts, counts, arrays.inPlace(), procedures);
        TwinSelection twins = new TwinSelection(layouts);
        Map<String, ProcedureRevision> revisions = new HashMap<>();
        List<CFunction> routines = procedures.stream()
                .map(each -> {
                    String name = each.specification().name();
                    ProcedureRevision revision = new ProcedureRevision(each);
                    revisions.put(name, revision);
                    CFunction lowered = ProcedureLowering.lower(
                            elision.apply(each, revision),
                            layouts,
                            signatures,
                            counts,
                            location(file, name, origin),
                            revision);
                    return twins.apply(arrays.views().passHeads(arrays.shortenRoundTrips(lowered)), revision::depart);
                })
                .toList();
        routines = counts.introduce(routines);
        List<CFunction> primitives = arrays.functions(name -> location(file, name, origin));
        routines = CDeadCode.remove(
                Stream.concat(routines.stream(), primitives.stream()).toList(), Set.of());
        List<CFunction> beforeLoops = routines;
        Roots roots = new Roots(routines);
        BaseCases baseCases = new BaseCases(routines);
        RecursionToLoops loops =
                new RecursionToLoops(routines, roots, file, globals, name -> location(file, name, origin));
        routines = loops.program().stream().map(roots::dropStores).toList();
        DepthLimits limits = new DepthLimits(routines, loops, baseCases, globals);
        routines = CDeadCode.remove(
                limits.program(), primitives.stream().map(CFunction::name).collect(Collectors.toSet()));
        routines =
                routines.stream().map(Tidying::tidy).map(baseCases::guardCalls).toList();
        LoopStages stages = new LoopStages(
                beforeLoops,
                routines,
                Stream.concat(primitives.stream().map(CFunction::name), counts.names())
                        .collect(Collectors.toSet()),
                loops.merged(),
                limits.origins(),
                loops.twins(),
                roots,
                new CellReading(layouts, signatures, counts, arrays.standIns(), revisions));
        routines = routines.stream()
                .map(ByAddressPassing::introduce)
                .map(arrays.views()::declareHeads)
                .toList();

        routines = buffers.introduce(routines, globals);

        Map<String, CHelper> hints = new HashMap<>(limits.hints());
        Iterables.concat(counts.outOfLine(), arrays.outOfLine()).forEach(name -> hints.put(name, CHelper.OUT_OF_LINE));
        InstanceNamesWriter instances = new InstanceNamesWriter(file, layouts, globals);
        SourceWriter source = new SourceWriter(routines, layouts, hints, globals, instances);
        List<CSignature> declared = Stream.concat(
                        file.specifications().keySet().stream()
                                .map(signatures::of)
                                .map(buffers::outer),
                        arrays.shown().stream().map(CFunction::signature))
                .toList();
        String header = HeaderWriter.write(baseName, file, layouts, declared, globals, instances, source.hasPool());
        String include = CText.canInclude(baseName) ? CText.include(baseName + ".h") : header.stripTrailing();
        String banner =
                CText.comment("Generated by Pika from " + origin.replaceAll("\\R", " ") + ". Do not edit.") + "\n";
        return new CFiles(
                banner + header,
                banner + source.write(include, WarningPragmas.pragmas(routines, file)),
                Optional.of(stages));
    }

    private static String location(SslFile file, String procedure, String origin) {
        Matcher line =
                DEFINED_AT.matcher(Optional.ofNullable(file.specifications().get(procedure))
                        .map(Specification::doc)
                        .orElse(""));
        String found = origin;
        while (line.find()) {
            found = line.group(1);
        }
        return found;
    }
}
