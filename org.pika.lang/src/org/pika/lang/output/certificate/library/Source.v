(** The meaning of a Pika program as it is written. Types play no part in it, but an ill-typed step has no outcome. *)
From Pika Require Export Language.

(** * Syntax *)

(** A variable is [As x Any]. [family] has the constructors of the type, each with its number of fields. [Ranged] says
    that the place has a declared width, and tests nothing. *)
Inductive pattern :=
| Any
| As (x : string) (p : pattern)
| Ranged (least most : Z) (p : pattern)
| Number (n : Z)
| Truth (b : bool)
| Built (family : table nat) (constructor : string) (fields : list pattern).

Inductive phrase :=
| Local (x : string)
| Constant (n : Z)
| Global (name : string)
| Operate (o : operation) (operands : list phrase)
| Apply (function : phrase) (arguments : list phrase)
| Lambda (name : string) (captured parameters : list string) (result : sort) (body : phrase)
| Outside (name : string) (arguments : list phrase)  (* a primitive of arrays, or a function that is supplied in C *)
| Bind (x : string) (bound body : phrase)
| Choose (test yes no : phrase)
| Connect (decisive : bool) (left right : phrase)  (* [||] if a left operand that is true decides, and otherwise [&&] *)
| Narrow (least most : Z) (e : phrase)  (* a value on its way into a place of a declared width *)
| Match (subjects : list phrase) (equations : list (list pattern * list (phrase * phrase)))  (* guards and bodies *)
| Stop.

Record declaration := Declare { formals : list string; sort_of : sort; text : phrase }.

(** A lambda is a function of what it captures, and then of its parameters. One without parameters runs at once. *)
Fixpoint lambdas (e : phrase) : table declaration :=
  match e with
  | Local _ | Constant _ | Global _ | Stop => []
  | Operate _ es | Outside _ es => flat_map lambdas es
  | Apply f es => lambdas f ++ flat_map lambdas es
  | Lambda name captured xs result body => (name, Declare (captured ++ xs) result body) :: lambdas body
  | Narrow _ _ a => lambdas a
  | Bind _ a b | Connect _ a b => lambdas a ++ lambdas b
  | Choose a b c => lambdas a ++ lambdas b ++ lambdas c
  | Match es equations =>
      flat_map lambdas es ++ flat_map (fun '(_, bodies) => flat_map (fun '(g, b) => lambdas g ++ lambdas b) bodies) equations
  end.

Definition with_lambdas (top : table declaration) : table declaration := top ++ flat_map (fun d => lambdas (text (snd d))) top.

(** * Patterns *)

Definition indexed {A B} (f : nat -> A -> B) : nat -> list A -> list B :=
  fix from i xs := match xs with [] => [] | x :: others => f i x :: from (S i) others end.

Definition field (i : nat) (v : value) : value := match v with Data _ fields => nth i fields (Int 0) | _ => Int 0 end.

Definition built_by (c : string) (v : value) : option bool :=
  match v with Failed => None | Data d _ => Some (String.eqb d c) | _ => Some false end.

(** [None] is the answer of a value that has failed. A mismatch anywhere decides, so the order of tests does not matter. *)
Fixpoint every (answers : list (option bool)) : option bool :=
  match answers with
  | [] => Some true
  | Some true :: others => every others
  | Some false :: _ => Some false
  | None :: others => match every others with Some false => Some false | _ => None end
  end.

Fixpoint matches (p : pattern) (v : value) : option bool :=
  match p with
  | Any => Some true
  | As _ p | Ranged _ _ p => matches p v
  | Number n => decision (binary Equal v (Int n))
  | Truth b => if b then decision v else option_map negb (decision v)
  | Built _ c ps => match built_by c v with Some true => every (indexed (fun i p => matches p (field i v)) 0 ps) | other => other end
  end.

Fixpoint bindings {V} (part : nat -> V -> V) (p : pattern) (v : V) : table V :=
  match p with
  | As x p => (x, v) :: bindings part p v
  | Ranged _ _ p => bindings part p v
  | Built _ _ ps => concat (indexed (fun i p => bindings part p (part i v)) 0 ps)
  | _ => []
  end.

Definition pairs {A B C} (f : A -> B -> C) (xs : list A) (ys : list B) : list C := map (fun '(x, y) => f x y) (combine xs ys).

Definition compares (o : operation) : bool :=
  match o with Binary (Equal | Unequal | Less | AtMost | Greater | AtLeast) => true | _ => false end.

Definition inside (least most : Z) (v : value) : option bool :=
  match v with Failed => None | _ => Some ((least <=? number v) && (number v <=? most)) end.

Definition is_truth (v : value) : bool := match v with Int 0 | Int 1 | Failed => true | _ => false end.

(** * Evaluation *)

Definition after (first : option value) (rest : value -> option value) : option value :=
  match first with Some v => rest v | None => None end.

(** A [Strict] evaluation that meets a trap has no result. In a [Lenient] one the phrase that traps gives [Failed]. *)
Section Evaluation.
  Variables (mode : strictness) (source : table declaration) (foreign : string -> list value -> option value).

  Definition lenient : bool := if mode then false else true.

  (** A [Strict] evaluation is given no value that has failed. *)
  Definition admissible (v : value) : bool := if lenient then true else whole v.

  Definition branch (answer : option bool) (yes no : unit -> option value) : option value :=
    match answer with Some true => yes tt | Some false => no tt | None => trapped mode end.

  (** Whether the value has the pattern's type, as far as the pattern looks. Only the theorem of traps relies on widths. *)
  Fixpoint suits (p : pattern) (v : value) : bool :=
    match p, v with
    | Any, _ => true
    | As _ p, _ => suits p v
    | Ranged least most p, _ => match inside least most v with Some false => negb lenient | _ => true end && suits p v
    | _, Failed | (Number _ | Truth _), Int _ => true
    | Built family c ps, Data d fields =>
        match lookup d family with Some n => Nat.eqb (length fields) n | None => false end
        && (negb (String.eqb d c) || forallb id (indexed (fun i p => suits p (field i v)) 0 ps))
    | _, _ => false
    end.

  Definition only (condition : value -> bool) (result : option value) : option value :=
    after result (fun v => if condition v then Some v else None).

  Section Step.
    (** The values of the parts of a phrase. *)
    Variable inner : table value -> phrase -> option value.

    Fixpoint in_turn (env : table value) (es : list phrase) (rest : list value -> option value) : option value :=
      match es with
      | [] => rest []
      | e :: others => after (inner env e) (fun v => in_turn env others (fun vs => rest (v :: vs)))
      end.

    Definition invoke (name : string) (arguments : list value) : option value :=
      match lookup name source with
      | Some d => only (fits (sort_of d)) (inner (combine (formals d) arguments) (text d))
      | None => only admissible (supplied foreign name arguments)
      end.

    Definition awaits (name : string) (count : nat) : bool :=
      match lookup name source with Some d => Nat.ltb count (length (formals d)) | None => false end.

    (** A function runs when it has all its arguments. Until then it is a value: its name, with those that it has. *)
    Definition give (name : string) (arguments : list value) : option value :=
      if awaits name (length arguments) then Some (Data name arguments) else invoke name arguments.

    Definition applied (function : value) (arguments : list value) : option value :=
      match function with Data name given => give name (given ++ arguments) | Failed => trapped mode | _ => None end.

    Fixpoint guarded (env : table value) (bodies : list (phrase * phrase)) (otherwise : unit -> option value) : option value :=
      match bodies with
      | [] => otherwise tt
      | (guard, body) :: others =>
          after (inner env guard) (fun v => branch (decision v) (fun _ => inner env body) (fun _ => guarded env others otherwise))
      end.

    (** The first equation applies whose patterns match and of whose guards one holds. *)
    Fixpoint first_match (env : table value) (vs : list value) (equations : list (list pattern * list (phrase * phrase))) : option value :=
      match equations with
      | [] => trapped mode
      | (ps, bodies) :: others =>
          let next _ := first_match env vs others in
          if forallb id (pairs suits ps vs)
          then branch (every (pairs matches ps vs)) (fun _ => guarded (concat (pairs (bindings field) ps vs) ++ env) bodies next) next
          else None
      end.

    Definition connect (decisive : bool) (left : value) (right : unit -> option value) : option value :=
      branch (option_map (Bool.eqb decisive) (decision left)) (fun _ => Some (Int (Z.b2z decisive))) (fun _ => only is_truth (right tt)).

    Definition step (env : table value) (e : phrase) : option value :=
      match e with
      | Local x => lookup x env
      | Constant n => Some (Int n)
      | Global name => give name []
      | Operate o es => in_turn env es (fun vs => if negb (compares o) || forallb (suits (Number 0)) vs then Some (operate o vs) else None)
      | Apply f es => in_turn env es (fun vs => after (inner env f) (fun function => applied function vs))
      | Lambda name captured _ _ _ => in_turn env (map Local captured) (give name)
      | Outside name es => in_turn env es (give name)
      | Bind x bound body => after (inner env bound) (fun v => inner ((x, v) :: env) body)
      | Choose test yes no => after (inner env test) (fun v => branch (decision v) (fun _ => inner env yes) (fun _ => inner env no))
      | Connect decisive a b => after (inner env a) (fun v => connect decisive v (fun _ => inner env b))
      | Narrow least most e => after (inner env e) (fun v => branch (inside least most v) (fun _ => Some v) (fun _ => trapped mode))
      | Match es equations => in_turn env es (fun vs => first_match env vs equations)
      | Stop => trapped mode
      end.
  End Step.

  Fixpoint value_of (depth : nat) (env : table value) (e : phrase) : option value :=
    match depth with O => None | S less => step (value_of less) env e end.

  Definition yields (name : string) (arguments : list value) (result : value) : Prop :=
    forallb admissible arguments = true /\ exists depth, invoke (value_of depth) name arguments = Some result.
End Evaluation.

(** [computes] and [comes_to], of the source. *)
Notation source_computes := (yields Strict).
Notation source_comes_to := (yields Lenient).

(** * Operations that can trap *)

Local Open Scope string_scope.

Definition always (body : phrase) := (Constant 1, body).

(** The operands get names that no variable has. The operation traps if one of the tests holds. *)
Definition unless (tests : list phrase) (operation : list phrase -> phrase) (operands : list phrase) : phrase :=
  let names := firstn (length operands) ["1"; "2"; "3"] in
  Match operands [(map (fun x => As x Any) names, (map (fun test => (test, Stop)) tests ++ [always (operation (map Local names))])%list)].

Definition infix (o : operator) (a b : phrase) : phrase :=
  match o, b with
  | And, _ => Connect false a b
  | Or, _ => Connect true a b
  | _, Constant (Zpos _ | Zneg _) => Operate (Binary o) [a; b]
  | (Quotient | Remainder), _ => unless [Operate (Binary Equal) [Local "2"; Constant 0]] (Operate (Binary o)) [a; b]
  | _, _ => Operate (Binary o) [a; b]
  end.

Definition on_array (primitive : string) (operands : list phrase) : phrase :=
  let lacks index array := Operate Not [Outside "array has" [index; Local array]] in
  let negative := infix Less (Local "1") (Constant 0) in
  let huge := infix Greater (Local "1") (Constant (2 ^ 40 - 1)) in
  match lookup primitive [
    ("array at", [lacks (Local "1") "2"]);
    ("array take", [lacks (Local "1") "2"]);
    ("array put", [lacks (Local "1") "3"]);
    ("array swap", [lacks (Local "1") "3"; lacks (Local "2") "3"]);
    ("array pop", [lacks (Constant 0) "1"]);
    ("array filled", [infix Or negative huge]);
    ("array reserve", [huge]);
    ("array slice", [Bind "4" (Outside "array size" [Local "3"])
       (infix Or negative (infix Or (infix Greater (Local "1") (Local "2")) (infix Greater (Local "2") (Local "4"))))])]
  with
  | Some tests => unless tests (Outside primitive) operands
  | None => Outside primitive operands
  end.
