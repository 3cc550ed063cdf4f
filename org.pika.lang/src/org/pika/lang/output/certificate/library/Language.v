(** Values, arithmetic and the meaning of a Pika function. Theorems are stated with this file and with Machine.v. *)
From Coq Require Export ZArith String List.
Export ListNotations.
Open Scope bool_scope.
Open Scope Z_scope.

(** [false] is [Int 0] and [true] is [Int 1]. The null pointer is [Int 0]. *)
Inductive value :=
| Int (n : Z)
| Data (constructor : string) (fields : list value)
| Address (block : N) (offset : nat).

Definition number (v : value) : Z := match v with Int n => n | _ => 0 end.
Definition truth (v : value) : bool := negb (number v =? 0).
Definition boolean (b : bool) : value := Int (if b then 1 else 0).
Definition shift (v : value) (cells : nat) : value :=
  match cells, v with S _, Address block offset => Address block (cells + offset) | _, _ => v end.
Arguments shift : simpl never.

(** Two's complement in 64 bits. *)
Definition wrap (n : Z) : Z := (n + 9223372036854775808) mod 18446744073709551616 - 9223372036854775808.

Inductive operator :=
| Plus | Minus | Times | Quotient | Remainder | Equal | Unequal | Less | AtMost | Greater | AtLeast | And | Or
| BitAnd | BitOr | BitXor | ShiftLeft | ShiftRight | ShiftUnsigned.

Definition equal (a b : value) : bool := match a, b with Int m, Int n => m =? n | _, _ => false end.

Definition binary (o : operator) (a b : value) : value :=
  match o with
  | Plus => Int (wrap (number a + number b))
  | Minus => Int (wrap (number a - number b))
  | Times => Int (wrap (number a * number b))
  | Quotient => Int (wrap (Z.quot (number a) (number b)))
  | Remainder => Int (wrap (Z.rem (number a) (number b)))
  | BitAnd => Int (wrap (Z.land (number a) (number b)))
  | BitOr => Int (wrap (Z.lor (number a) (number b)))
  | BitXor => Int (wrap (Z.lxor (number a) (number b)))
  | ShiftLeft => Int (wrap (Z.shiftl (number a) (number b mod 64)))
  | ShiftRight => Int (wrap (Z.shiftr (number a) (number b mod 64)))
  | ShiftUnsigned => Int (wrap (Z.shiftr (number a mod 18446744073709551616) (number b mod 64)))
  | Equal => boolean (equal a b)
  | Unequal => boolean (negb (equal a b))
  | Less => boolean (number a <? number b)
  | AtMost => boolean (number a <=? number b)
  | Greater => boolean (number a >? number b)
  | AtLeast => boolean (number a >=? number b)
  | And => boolean (truth a && truth b)
  | Or => boolean (truth a || truth b)
  end.

Inductive operation := Binary (o : operator) | Not | Select | Make (constructor : string).

Definition operate (o : operation) (operands : list value) : value :=
  match o, operands with
  | Make constructor, _ => Data constructor operands
  | Binary o, [a; b] => binary o a b
  | Not, [a] => boolean (negb (truth a))
  | Select, [test; yes; no] => if truth test then yes else no
  | _, _ => Int 0
  end.

(** * Expressions *)

Definition table (A : Type) : Type := list (string * A).

Fixpoint lookup {A} (name : string) (entries : table A) : option A :=
  match entries with
  | [] => None
  | (key, entry) :: others => if String.eqb name key then Some entry else lookup name others
  end.

(** A literal, or a variable plus a number of cells. *)
Inductive place := Literal (n : Z) | Named (variable : string) (offset : nat).

Inductive expr := Place (p : place) | Op (o : operation) (operands : list expr).

Definition locate (env : table value) (p : place) : value :=
  match p with
  | Literal n => Int n
  | Named x offset => match lookup x env with Some v => shift v offset | None => Int 0 end
  end.

Fixpoint eval (env : table value) (e : expr) : value :=
  match e with
  | Place p => locate env p
  | Op o operands => operate o (map (eval env) operands)
  end.

(** * Functions *)

(** Each division stands behind a test of its divisor, which leads to [Trap]. *)
Inductive body :=
| Let (x : string) (e : expr) (rest : body)
| Call (x : string) (callee : string) (arguments : list expr) (rest : body)
| If (test : expr) (yes no : body)
| Case (subject : place) (constructor : string) (fields : list string) (yes no : body)
| Return (e : expr)
| Trap.

Inductive sort := Integer | Boolean | Pointer | Algebraic (type : string).

Record function := Function { parameters : list string; result_sort : sort; definition : body }.

Definition fits (s : sort) (v : value) : bool :=
  match s with Integer => equal v (Int (wrap (number v))) | _ => true end.

(** The result of a body, given the results of calls. *)
Fixpoint run (call : string -> list value -> option value) (env : table value) (b : body) : option value :=
  match b with
  | Let x e rest => run call ((x, eval env e) :: env) rest
  | Call x callee arguments rest =>
      match call callee (map (eval env) arguments) with
      | Some v => run call ((x, v) :: env) rest
      | None => None
      end
  | If test yes no => if truth (eval env test) then run call env yes else run call env no
  | Case subject constructor fields yes no =>
      match locate env subject with
      | Data found values =>
          if String.eqb found constructor then run call (combine fields values ++ env) yes else run call env no
      | _ => None
      end
  | Return e => Some (eval env e)
  | Trap => None
  end.

Section Relation.
  Variable source : table function.

  (** What the functions that are supplied in C compute. A call through a pointer has it as its first argument. *)
  Variable foreign : string -> list value -> option value.

  Fixpoint evaluate (depth : nat) (name : string) (arguments : list value) : option value :=
    match depth with
    | O => None
    | S less =>
        match lookup name source with
        | None => foreign name arguments
        | Some f =>
            match run (evaluate less) (combine (parameters f) arguments) (definition f) with
            | Some v => if fits (result_sort f) v then Some v else None
            | None => None
            end
        end
    end.

  (** The function, on these arguments, neither traps nor runs for ever, and gives this result. *)
  Definition computes (name : string) (arguments : list value) (result : value) : Prop :=
    exists depth, evaluate depth name arguments = Some result.
End Relation.
