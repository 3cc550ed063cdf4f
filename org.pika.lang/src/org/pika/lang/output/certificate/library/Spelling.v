(** A string literal stands for a term with one constant for each character, where Coq's own has ten. Coq then reads a
    certificate in half the time. Whatever imports [Values] brings Coq's own back, so this file comes last. *)
From Coq Require Import String List.
From Coq Require Ascii.
Import ListNotations.

Inductive spelling := Spelt | Letter (b : Byte.byte) (rest : spelling).
Definition letter (b : Byte.byte) (rest : string) : string := String (Ascii.ascii_of_byte b) rest.
Definition spell : list Byte.byte -> spelling := fold_right Letter Spelt.
Fixpoint letters (s : spelling) : list Byte.byte := match s with Spelt => [] | Letter b rest => b :: letters rest end.
String Notation string spell letters (via spelling mapping [EmptyString => Spelt, letter => Letter]) : string_scope.
