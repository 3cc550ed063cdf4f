(** The meaning of a Pika function. Theorems are stated with this file, with those that it imports, and with Machine.v. *)
From Pika Require Export Arrays.

(** * Expressions *)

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

Inductive sort := Integer | Boolean | Floating | Pointer | Algebraic (type : string).

Record function := Function { parameters : list string; result_sort : sort; definition : body }.

Definition fits (s : sort) (v : value) : bool :=
  match s, v with _, Failed => true | Integer, _ => equal v (Int (wrap (number v))) | _, _ => true end.

(** A [Strict] evaluation that meets a trap has no result. In a [Lenient] one the call that traps gives [Failed], and its
    caller goes on: it may pass that on, store it in data or drop it, but fails in turn if it tests it or computes with it. *)
Inductive strictness := Strict | Lenient.

Definition trapped (mode : strictness) : option value := match mode with Strict => None | Lenient => Some Failed end.

(** The result of a body, given the results of calls. *)
Fixpoint run (mode : strictness) (call : string -> list value -> option value) (env : table value) (b : body) : option value :=
  match b with
  | Let x e rest => run mode call ((x, eval env e) :: env) rest
  | Call x callee arguments rest =>
      match call callee (map (eval env) arguments) with
      | Some v => run mode call ((x, v) :: env) rest
      | None => None
      end
  | If test yes no =>
      match decision (eval env test) with
      | Some true => run mode call env yes
      | Some false => run mode call env no
      | None => trapped mode
      end
  | Case subject constructor fields yes no =>
      match locate env subject with
      | Data found values =>
          if String.eqb found constructor then run mode call (combine fields values ++ env) yes else run mode call env no
      | Failed => trapped mode
      | _ => None
      end
  | Return e => Some (eval env e)
  | Trap => trapped mode
  end.

Section Relation.
  Variables (mode : strictness) (source : table function).

  (** What the functions that are supplied in C compute. A call through a pointer has it as its first argument. *)
  Variable foreign : string -> list value -> option value.

  (** They and the primitives use all of their arguments. *)
  Definition supplied (name : string) (arguments : list value) : option value :=
    if forallb whole arguments
    then match lookup name primitives with Some primitive => primitive arguments | None => foreign name arguments end
    else Some Failed.

  Fixpoint evaluate (depth : nat) (name : string) (arguments : list value) : option value :=
    match depth with
    | O => None
    | S less =>
        match lookup name source with
        | None => supplied name arguments
        | Some f =>
            match run mode (evaluate less) (combine (parameters f) arguments) (definition f) with
            | Some v => if fits (result_sort f) v then Some v else None
            | None => None
            end
        end
    end.

  Definition evaluates (name : string) (arguments : list value) (result : value) : Prop :=
    exists depth, evaluate depth name arguments = Some result.
End Relation.

(** The function, on these arguments, neither traps nor runs for ever, and gives this result. *)
Notation computes := (evaluates Strict).

(** None of the function's calls runs for ever. The result is [whole] unless the function uses a value that traps. *)
Notation comes_to := (evaluates Lenient).
