(** Values and their operations. *)
From Coq Require Export ZArith String List.
From Pika Require Import Doubles.
Export ListNotations.
Open Scope bool_scope.
Open Scope Z_scope.

(** [false] is [Int 0] and [true] is [Int 1]. The null pointer is [Int 0], and a float is the [Int] of its bits.
    [Failed] stands in for a value whose computation has trapped. No memory holds it. *)
Inductive value :=
| Int (n : Z)
| Data (constructor : string) (fields : list value)
| Address (block : N) (offset : nat)
| Failed.

(** Whether no part of the value has failed. *)
Fixpoint whole (v : value) : bool := match v with Failed => false | Data _ fields => forallb whole fields | _ => true end.

(** What is computed from a value that has failed, fails. *)
Definition needing (operand result : value) : value := match operand with Failed => Failed | _ => result end.

Definition number (v : value) : Z := match v with Int n => n | _ => 0 end.
Definition truth (v : value) : bool := negb (number v =? 0).
Definition decision (v : value) : option bool := match v with Failed => None | _ => Some (truth v) end.
Definition shift (v : value) (cells : nat) : value :=
  match cells, v with S _, Address block offset => Address block (cells + offset) | _, _ => v end.
Arguments shift : simpl never.

(** Two's complement in 64 bits. *)
Definition wrap (n : Z) : Z := (n + 9223372036854775808) mod 18446744073709551616 - 9223372036854775808.

Inductive operator :=
| Plus | Minus | Times | Quotient | Remainder | Equal | Unequal | Less | AtMost | Greater | AtLeast | And | Or
| BitAnd | BitOr | BitXor | ShiftLeft | ShiftRight | ShiftUnsigned
| FloatPlus | FloatMinus | FloatTimes | FloatQuotient
| FloatEqual | FloatUnequal | FloatLess | FloatAtMost | FloatGreater | FloatAtLeast.

Definition equal (a b : value) : bool := match a, b with Int m, Int n => m =? n | _, _ => false end.

Definition calculate (o : operator) (a b : value) : Z :=
  match o with
  | Plus => wrap (number a + number b)
  | Minus => wrap (number a - number b)
  | Times => wrap (number a * number b)
  | Quotient => wrap (Z.quot (number a) (number b))
  | Remainder => wrap (Z.rem (number a) (number b))
  | BitAnd => wrap (Z.land (number a) (number b))
  | BitOr => wrap (Z.lor (number a) (number b))
  | BitXor => wrap (Z.lxor (number a) (number b))
  | ShiftLeft => wrap (Z.shiftl (number a) (number b mod 64))
  | ShiftRight => wrap (Z.shiftr (number a) (number b mod 64))
  | ShiftUnsigned => wrap (Z.shiftr (number a mod 18446744073709551616) (number b mod 64))
  | Equal => Z.b2z (equal a b)
  | Unequal => Z.b2z (negb (equal a b))
  | Less => Z.b2z (number a <? number b)
  | AtMost => Z.b2z (number a <=? number b)
  | Greater => Z.b2z (number a >? number b)
  | AtLeast => Z.b2z (number a >=? number b)
  | And => Z.b2z (truth a && truth b)
  | Or => Z.b2z (truth a || truth b)
  | FloatPlus => float_plus (number a) (number b)
  | FloatMinus => float_minus (number a) (number b)
  | FloatTimes => float_times (number a) (number b)
  | FloatQuotient => float_quotient (number a) (number b)
  | FloatEqual => Z.b2z (float_equal (number a) (number b))
  | FloatUnequal => Z.b2z (negb (float_equal (number a) (number b)))
  | FloatLess => Z.b2z (float_less (number a) (number b))
  | FloatAtMost => Z.b2z (float_at_most (number a) (number b))
  | FloatGreater => Z.b2z (float_less (number b) (number a))
  | FloatAtLeast => Z.b2z (float_at_most (number b) (number a))
  end.

Definition binary (o : operator) (a b : value) : value := needing a (needing b (Int (calculate o a b))).

Inductive conversion := FloatNegation | FloatMagnitude | FloatRoot | FloatFloor | FromInteger | Truncation | Canonical.

Definition convert (c : conversion) (n : Z) : Z :=
  match c with
  | FloatNegation => float_negation n
  | FloatMagnitude => float_magnitude n
  | FloatRoot => float_root n
  | FloatFloor => float_floor n
  | FromInteger => float_of_integer n
  | Truncation => float_truncation n
  | Canonical => encode (decode n)
  end.

Inductive operation := Binary (o : operator) | Unary (c : conversion) | Not | Select | Make (constructor : string).

Definition operate (o : operation) (operands : list value) : value :=
  match o, operands with
  | Make constructor, _ => Data constructor operands
  | Binary o, [a; b] => binary o a b
  | Unary c, [a] => needing a (Int (convert c (number a)))
  | Not, [a] => needing a (Int (Z.b2z (negb (truth a))))
  | Select, [test; yes; no] => needing test (if truth test then yes else no)
  | _, _ => Int 0
  end.

Definition table (A : Type) : Type := list (string * A).

Fixpoint lookup {A} (name : string) (entries : table A) : option A :=
  match entries with
  | [] => None
  | (key, entry) :: others => if String.eqb name key then Some entry else lookup name others
  end.
