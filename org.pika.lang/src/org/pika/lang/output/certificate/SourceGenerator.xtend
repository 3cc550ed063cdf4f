package org.pika.lang.output.certificate

import static extension org.pika.lang.output.certificate.CertificateGenerator.definitions

/** Prints the module of a certificate that speaks of the source. */
class SourceGenerator {
    private new() {
    }

    def static package CharSequence generate(CoqSource source) '''
        (** * The program as it is written. What it computes, the functions above compute. *)
        «FOR UncomparedTheorem omission : source.omissions»

            (* «Gallina.inComment(omission.name)» is not carried back to the source, because of «omission.reason». *)
        «ENDFOR»

        Module AsWritten.
        Import Written.
        «IF !source.theorems.empty»

            «FOR CoqDefinition each : source.texts.families»
                Definition «each.identifier» : data := «each.term».
            «ENDFOR»

            Definition families : table data := [«FOR CoqDefinition each : source.texts.families SEPARATOR '; '»(«Gallina.string(each.key)», «each.identifier»)«ENDFOR»].
            Definition compared := comparison_at families.
            Definition update := update_at [«source.texts.moved.join('; ')»].
            «source.texts.texts.definitions»

            Definition source := with_lambdas [
              «FOR String entry : source.texts.entries SEPARATOR ';'»
                  «entry»
              «ENDFOR»
            ].

            Definition hints_for instances := Hints instances«source.hints.common».
        «ENDIF»
        «FOR Strictness strictness : source.instances.keySet»

            Definition hints_«strictness.mode» := hints_for «source.hints.of(source.instances.get(strictness))».
            Lemma compared_«strictness.mode» : mistranslated «strictness.mode» source pika hints_«strictness.mode» plenty = None.
            Proof. compare_with_source. Qed.
            Definition translated_«strictness.mode» := translated _ _ _ _ _ compared_«strictness.mode».
        «ENDFOR»
        «FOR CoqDefinition theorem : source.theorems»

            Proposition «theorem.identifier» : «theorem.term».
            Proof. intros until result. exact_no_check («theorem.key» result). Qed.
        «ENDFOR»
        «FOR CoqDefinition test : source.tests»

            Fact «test.identifier» : forall c, same_in_source source (foreign c) «test.term».
            Proof. intro. test_source. Qed.
        «ENDFOR»

        Definition propositions :=
          «FOR CoqDefinition each : source.theorems + source.tests»
            let proved := «each.identifier» in
          «ENDFOR»
          I.
        End AsWritten.
    '''
}
