(** The meaning of a C function as a tree of statements. The theorem about loops is stated with this file. *)
From Pika Require Export Values.

(** * Expressions *)

(** A C value. A struct, or the operands of an operation, are pairs. A pointer may be either, and as a pair it equals no number. *)
Inductive datum := Number (n : Z) | Pair (first second : datum).

Definition number_of (d : datum) : Z := match d with Number n => n | _ => 0 end.
Definition boolean (b : bool) : datum := Number (Z.b2z b).
Definition truth_of (d : datum) : option bool := match d with Number 0 => Some false | Number 1 => Some true | _ => None end.

Inductive arithmetic := Below | Same | Difference.

Definition compute (o : arithmetic) (a b : datum) : datum :=
  match o with
  | Below => boolean (number_of a <? number_of b)
  | Same => boolean match a, b with Number m, Number n => m =? n | _, _ => false end
  | Difference => Number (number_of a - number_of b)
  end.

(** [Apply] is any operation without an effect: a member, a cast, a helper or a macro. It may read memory, and may fault. *)
Inductive term (X : Type) :=
| Var (x : X)
| Num (n : Z)
| Constant (name : string)
| Both (a b : term X)
| Apply (name : string) (operand : term X)
| Compute (o : arithmetic) (a b : term X)
| Choose (test yes no : term X).
Arguments Var {X}.
Arguments Num {X}.
Arguments Constant {X}.
Arguments Both {X}.
Arguments Apply {X}.
Arguments Compute {X}.
Arguments Choose {X}.

Definition expression : Type := term string.

Inductive outcome (world : Type) := Returns (result : datum) (after : world) | Stops (after : world).
Arguments Returns {world}.
Arguments Stops {world}.

(** All that the statements leave open. A [world] is the memory, with the allocator's choices to come. [external] is what
    a store does, or a helper with an effect, or any function that has no tree. [None] is a fault. *)
Record platform := Platform {
  world : Type;
  constant : string -> datum;
  applied : string -> datum -> world -> option datum;
  external : string -> list datum -> world -> option (outcome world) }.

Notation "'try' x <- e ; rest" := (match e with Some x => rest | None => None end)
  (at level 200, x pattern, e at level 100, rest at level 200, only parsing).

Fixpoint value_of {X} (p : platform) (w : world p) (held : X -> option datum) (e : term X) : option datum :=
  match e with
  | Var x => held x
  | Num n => Some (Number n)
  | Constant name => Some (constant p name)
  | Both a b => try u <- value_of p w held a; try v <- value_of p w held b; Some (Pair u v)
  | Apply name a => try u <- value_of p w held a; applied p name u w
  | Compute o a b => try u <- value_of p w held a; try v <- value_of p w held b; Some (compute o u v)
  | Choose test yes no =>
      try u <- value_of p w held test; try b <- truth_of u; if b then value_of p w held yes else value_of p w held no
  end.

Fixpoint all_of {A B} (f : A -> option B) (xs : list A) : option (list B) :=
  match xs with [] => Some [] | x :: others => try y <- f x; try ys <- all_of f others; Some (y :: ys) end.

(** * Statements *)

Inductive command :=
| Set_ (x : string) (e : expression)
| Aim (pointer x : string)                                    (* pointer = &x *)
| Put (pointer : string) (e : expression)                     (* *pointer = e *)
| Call (x callee : string) (arguments : list expression)
| If (test : expression) (yes no : list command)
| Label (name : string)
| Goto (label : string)
| Enter (callee : string) (arguments : list expression)       (* a last call, which has its caller's result cell *)
| Return (e : expression)
| Fault
| Copy (x y : string)                                         (* x = y, which may be the address of a variable *)
| Fill (alternative : string)                                 (* stores to the top frame of the explicit stack follow *)
| Push
| Pop.

Record routine := Routine { parameters_of : list string; body_of : list command }.

(** A variable holds a value, or the address of another variable. Only [Put] and [Copy] can use that. *)
Inductive slot (A : Type) := Holds (content : A) | Points (x : string).
Arguments Holds {A}.
Arguments Points {A}.

(** The function that runs, its variables, what it has still to do, and the frames that it has pushed. *)
Record frame (A : Type) := Frame { home : string; locals : table (slot A); ahead : list command; stack : list (table (slot A)) }.
Arguments Frame {A}.
Arguments home {A}.
Arguments locals {A}.
Arguments ahead {A}.
Arguments stack {A}.

Definition content {A} (variables : table (slot A)) (x : string) : option A :=
  match lookup x variables with Some (Holds v) => Some v | _ => None end.

Definition assign {A} (x : string) (v : slot A) (f : frame A) : frame A := Frame (home f) ((x, v) :: locals f) (ahead f) (stack f).

Definition first_of (search : command -> option (list command)) : list command -> option (list command) :=
  fix among body :=
    match body with [] => None | c :: rest => match search c with Some found => Some (found ++ rest) | None => among rest end end.

Fixpoint past_label (label : string) (c : command) : option (list command) :=
  match c with
  | Label name => if String.eqb name label then Some [] else None
  | If _ yes no => match first_of (past_label label) yes with None => first_of (past_label label) no | found => found end
  | _ => None
  end.

Definition after_label (label : string) (body : list command) : list command :=
  match first_of (past_label label) body with Some rest => rest | None => [] end.

(** The members of [stack[depth]] are variables whose names start with a dot. Those in its union start with two, and then
    name their alternative. The variable [".#room"] is set once that frame is known to lie within the stack's memory. *)
Definition only {A} (wanted : string -> bool) : table A -> table A := filter (fun e => wanted (fst e)).
Definition in_frame : string -> bool := prefix ".".
Definition outside_frame (x : string) : bool := negb (in_frame x).
Definition survives (alternative x : string) : bool := negb (prefix ".." x) || prefix alternative x.

Definition entered {A} (name : string) (r : routine) (arguments : list A) (others : table (slot A)) : frame A :=
  Frame name (combine (parameters_of r) (map Holds arguments) ++ others) (body_of r) [].

Definition operands (c : command) : list expression :=
  match c with Set_ _ e | Put _ e | If e _ _ | Return e => [e] | Call _ _ es | Enter _ es => es | _ => [] end.

Inductive effect (A : Type) :=
| Goes (next : frame A)
| Tests (test : A) (yes no : frame A)
| Calls (x callee : string) (arguments : list A) (next : frame A)
| Yields (result : A).
Arguments Goes {A}.
Arguments Tests {A}.
Arguments Calls {A}.
Arguments Yields {A}.

(** What a command does, given the values of its operands and the frame that follows it. *)
Definition perform {A} (routines : table routine) (c : command) (values : list A) (f : frame A) : option (effect A) :=
  let towards commands := Frame (home f) (locals f) commands (stack f) in
  let having variables frames := Goes (Frame (home f) variables (ahead f) frames) in
  match c, values with
  | Set_ x _, [v] => Some (Goes (assign x (Holds v) f))
  | Aim pointer x, _ => Some (Goes (assign pointer (Points x) f))
  | Put pointer _, [v] =>
      try target <- lookup pointer (locals f);
      Some match target with Points x => Goes (assign x (Holds v) f) | Holds address => Calls "" "* =" [address; v] f end
  | Call x callee _, _ => Some (Calls x callee values f)
  | If _ yes no, [v] => Some (Tests v (towards (yes ++ ahead f)) (towards (no ++ ahead f)))
  | (Label label | Goto label), _ => try r <- lookup (home f) routines; Some (Goes (towards (after_label label (body_of r))))
  | Enter callee _, _ =>
      try r <- lookup callee routines; Some (Goes (Frame callee (locals (entered callee r values (locals f))) (body_of r) (stack f)))
  | Return _, [v] => Some (Yields v)
  | Copy x y, _ => try v <- lookup y (locals f); Some (Goes (assign x v f))
  | Fill alternative, _ => try _ <- lookup ".#room" (locals f); Some (having (only (survives alternative) (locals f)) (stack f))
  | Push, _ => try _ <- lookup ".#room" (locals f); Some (having (only outside_frame (locals f)) (locals f :: stack f))
  | Pop, _ =>
      match stack f with top :: others => Some (having (only in_frame top ++ only outside_frame (locals f)) others) | [] => None end
  | _, _ => None
  end.

Section Running.
  Variables (p : platform) (routines : table routine).

  Definition step (f : frame datum) (w : world p) : option (effect datum) :=
    match ahead f with
    | [] => None
    | c :: rest =>
        try values <- all_of (value_of p w (content (locals f))) (operands c);
        perform routines c values (Frame (home f) (locals f) rest (stack f))
    end.

  Definition call_with (run : frame datum -> world p -> option (outcome (world p))) name arguments w :=
    match lookup name routines with
    | Some r => run (entered name r arguments []) w
    | None => external p name arguments w
    end.

  (** [None] is a fault, or too few steps. *)
  Fixpoint run_for (steps : nat) (f : frame datum) (w : world p) : option (outcome (world p)) :=
    match steps with
    | O => None
    | S fewer =>
        try e <- step f w;
        match e with
        | Goes next => run_for fewer next w
        | Tests v yes no => try b <- truth_of v; run_for fewer (if b then yes else no) w
        | Calls x callee arguments next =>
            try o <- call_with (run_for fewer) callee arguments w;
            match o with Returns v later => run_for fewer (assign x (Holds v) next) later | Stops _ => Some o end
        | Yields v => Some (Returns v w)
        end
    end.

  (** The call comes to this outcome, without a fault. *)
  Definition ends_in (name : string) (arguments : list datum) (w : world p) (o : outcome (world p)) : Prop :=
    exists steps, call_with (run_for steps) name arguments w = Some o.
End Running.

(** * What is claimed *)

Inductive argument := Any (index : N) | Exactly (n : Z).

Definition fill (values : N -> datum) (a : argument) : datum := match a with Any index => values index | Exactly n => Number n end.

(** A call of a function before loops, and the call that stands for it after them. *)
Record likeness := Like { early : string; early_arguments : list argument; late : string; late_arguments : list argument }.

(** Whenever the first call ends without a fault so does the second, with the same result or stop, in the same world. *)
Definition refines (p : platform) (before after : table routine) (l : likeness) : Prop :=
  forall values w o,
    ends_in p before (early l) (map (fill values) (early_arguments l)) w o ->
    ends_in p after (late l) (map (fill values) (late_arguments l)) w o.

(** * C's forms *)

Definition named : string -> expression := Var.
Definition literal : Z -> expression := Num.
Definition CONSTANT : string -> expression := Constant.
Definition OP (name : string) (es : list expression) : expression := Apply name (fold_right Both (Num 0) es).
Definition CHOOSE : expression -> expression -> expression -> expression := Choose.
Definition NEGATED (a : expression) : expression := Choose a (Num 0) (Num 1).
Definition AND (a b : expression) : expression := Choose a b (Num 0).
Definition OR (a b : expression) : expression := Choose a (Num 1) b.
Definition MINUS : expression -> expression -> expression := Compute Difference.
Definition EQ : expression -> expression -> expression := Compute Same.
Definition LT : expression -> expression -> expression := Compute Below.
Definition NE (a b : expression) := NEGATED (EQ a b).
Definition GT (a b : expression) := LT b a.
Definition GE (a b : expression) := NEGATED (LT a b).
Definition LE (a b : expression) := NEGATED (LT b a).

Definition Do : string -> list expression -> command := Call "".
Definition Write (address e : expression) : command := Do "* =" [address; e].

(** A loop stands directly after its label, and [continue] is a [Goto]. *)
Definition While (label : string) (test : expression) (body : list command) : command := If test (body ++ [Goto label]) [].

(** A function whose last call fills a block has a result cell, as its procedure has. At first that is a variable. *)
Definition Open (initial : expression) (body : string) (arguments : list expression) : list command :=
  [Set_ "#result" initial; Aim "#cell" "#result"; Enter body arguments].
Definition Deliver : expression -> command := Put "#cell".
Definition Redirect : expression -> command := Set_ "#cell".
Definition Close : command := Return (Var "#result"%string).

(** The explicit stack. Its memory is no part of the world, as that of C's own stack is not. The code compares [depth] with 0
    alone, so [".#depth"] says only whether there is a frame below. *)
Definition Empty_stack : command := Set_ ".#depth" (Num 0).
Definition Reserve : command := Set_ ".#room" (Num 1).
Definition Descend : command := If (Num 1) [Push; Set_ ".#depth" (Num 1)] [].
