package org.pika.lang.generator

import java.nio.file.Path
import org.eclipse.emf.ecore.resource.Resource
import org.eclipse.xtext.generator.AbstractGenerator
import org.eclipse.xtext.generator.IFileSystemAccess2
import org.eclipse.xtext.generator.IGeneratorContext
import org.pika.lang.build.Compiled
import org.pika.lang.build.Destination
import org.pika.lang.build.OutputKind
import org.pika.lang.build.PikaCompiler
import org.pika.lang.build.Result
import org.pika.lang.errors.CompileException
import org.pika.lang.front.resource.PikaResource

/** Runs the one pipeline for Xtext's own tools, and gives them the outputs that {@code pika build -o} writes. */
class PikaGenerator extends AbstractGenerator {
    /** A file with an error gives nothing, and a {@link CompileException} with its diagnostics. */
    override void doGenerate(Resource resource, IFileSystemAccess2 files, IGeneratorContext context) {
        val PikaResource source = resource as PikaResource
        val PikaCompiler compiler = new PikaCompiler(
            [Path file|(if (file == source.file) source else source.files.open(file)).parseResult.rootNode.text],
            [context?.cancelIndicator !== null && context.cancelIndicator.canceled])
        val Result<Compiled> result = compiler.compile(source.file, Destination.flat(source.file.parent))
        result.value.orElseThrow[new CompileException(result.diagnostics)].texts.forEach [ OutputKind kind, String text |
            files.generateFile(kind.fileName(source.file), text)
        ]
    }
}
