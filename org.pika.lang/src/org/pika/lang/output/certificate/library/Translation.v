(** Checks that each flat function computes what the source does. It follows each path of the source, and then runs the
    flat function on what that path has found out. *)
From Coq Require Import Bool Lia.
From Pika Require Import Refinement.
From Pika Require Export Questions.
Local Open Scope lazy_bool_scope.

(** An argument of a function of the source, in terms of the parameters of its instance. *)
Inductive form := Passed (i : nat) | Closure (name : string) (given : list form).

Fixpoint fill {V} (closure : string -> list V -> V) (passed : nat -> V) (f : form) : V :=
  match f with Passed i => passed i | Closure name given => closure name (map (fill closure passed) given) end.

Definition filled (arguments : list value) : list form -> list value := map (fill Data (fun i => nth i arguments Failed)).

(** [instances] has the function of the source for each flat one. Calls of [unfolded] ones left no call behind. In
    [places], a branch has the number of the part that it became. A wrong hint can only make the checker refuse. *)
Record hints := Hints { instances : table (string * list form); unfolded : list string; places : table Z }.

Definition among (names : list string) (name : string) : bool := one_of (String.eqb name) names.
Definition same_place (places : table Z) (name : string) (place : option Z) : bool :=
  match place with Some m => match lookup name places with Some n => m =? n | None => false end | None => false end.
Definition part_of (i : nat) (t : term) : term := Node (Field i) [t].
Definition parts_of (t : term) (count : nat) : list term := map (fun i => part_of i t) (seq 0 count).
Definition closure_of (name : string) : list term -> term := Node (Operation (Make name)).
Definition broken : term := Node Broken [].
Definition is_integer (s : sort) : bool := match s with Integer => true | _ => false end.

Fixpoint term_of (env : table term) (e : expr) : term :=
  match e with
  | Place (Literal n) => Lit n
  | Place (Named x _) => match lookup x env with Some t => t | None => Lit 0 end
  | Op o es => Node (Operation o) (map (term_of env) es)
  end.

Fixpoint unshifted (e : expr) : bool :=
  match e with Place (Named _ (S _)) => false | Place _ => true | Op _ es => forallb unshifted es end.

Definition provided {A} (condition : bool) (m : search A) : search A := if condition then m else refuse.

Section Checker.
  Variables (mode : strictness) (source : table declaration) (flat : table function) (hinted : hints).
  Notation ask := (ask mode).

  (** * The source *)

  Fixpoint ask_every (questions : list (search answer)) : search answer :=
    match questions with
    | [] => found (Some true)
    | question :: others => next question (fun a =>
        match a with Some false => found a | _ => next (ask_every others) (fun b => found (every [a; b])) end)
    end.

  Fixpoint ask_pattern (p : pattern) (t : term) : search answer :=
    match p with
    | Any => found (Some true)
    | As _ p => ask_pattern p t
    | Number n => ask (Node (Operation (Binary Equal)) [t; Lit n])
    | Truth b => next (ask t) (fun a => found (if b then a else option_map negb a))
    | Built _ c ps => next (ask (Node (Is c) [t])) (fun a =>
        match a with Some true => ask_every (indexed (fun i p => ask_pattern p (part_of i t)) 0 ps) | _ => found a end)
    end.

  (** [None] stands for a trap. *)
  Definition trace : Type := search (option term).

  Definition onward (m : trace) (rest : term -> trace) : trace :=
    next m (fun r => match r with Some t => rest t | None => found None end).

  Definition fork (question : search answer) (yes no : unit -> trace) : trace :=
    next question (fun a => match a with Some true => yes tt | Some false => no tt | None => found None end).

  Definition failing : search term := if lenient mode then found broken else impossible.

  Section Step.
    Variable inner : table term -> phrase -> trace.

    Definition unfold (name : string) (ts : list term) : search term :=
      match lookup name source with
      | Some d => next (inner (combine (formals d) ts) (text d)) (fun r =>
          match r with Some t => noting (if is_integer (sort_of d) then [Fits t] else []) (found t) | None => failing end)
      | None => refuse
      end.

    Definition trace_give (name : string) (ts : list term) : trace :=
      if awaits source name (length ts) then found (Some (closure_of name ts))
      else if among (unfolded hinted) name then next (unfold name ts) (fun t => found (Some t))
      else noting [Returns name ts] (found (Some (Node (Result name) ts))).

    Fixpoint trace_all (env : table term) (es : list phrase) (rest : list term -> trace) : trace :=
      match es with
      | [] => rest []
      | e :: others => onward (inner env e) (fun t => trace_all env others (fun ts => rest (t :: ts)))
      end.

    Fixpoint trace_guards (env : table term) (bodies : list (phrase * phrase)) (otherwise : unit -> trace) : trace :=
      match bodies with
      | [] => otherwise tt
      | (guard, body) :: others =>
          onward (inner env guard) (fun t => fork (ask t) (fun _ => inner env body) (fun _ => trace_guards env others otherwise))
      end.

    Definition demands (ps : list pattern) (ts : list term) : list fact :=
      filter (fun f => match f with Suits _ (As _ Any | Any) => false | _ => true end) (pairs (fun p t => Suits t p) ps ts).

    Fixpoint trace_match (env : table term) (ts : list term) (equations : list (list pattern * list (phrase * phrase))) : trace :=
      match equations with
      | [] => found None
      | (ps, bodies) :: others =>
          let later _ := trace_match env ts others in
          noting (demands ps ts) (fork (ask_every (pairs ask_pattern ps ts))
            (fun _ => trace_guards (concat (pairs (bindings part_of) ps ts) ++ env) bodies later) later)
      end.

    Definition trace_step (env : table term) (e : phrase) : trace :=
      match e with
      | Local x => match lookup x env with Some t => found (Some t) | None => refuse end
      | Constant n => found (Some (Lit n))
      | Global name => trace_give name []
      | Operate o es => trace_all env es (fun ts =>
          noting (if compares o then map (fun t => Suits t (Number 0)) ts else []) (found (Some (Node (Operation o) ts))))
      | Apply f es => trace_all env es (fun ts => onward (inner env f) (fun function =>
          match function with
          | Node (Operation (Make name)) given => trace_give name (given ++ ts)
          | _ => refuse
          end))
      | Lambda name captured _ _ _ => trace_all env (map Local captured) (trace_give name)
      | Outside name es => trace_all env es (trace_give name)
      | Bind x bound body => onward (inner env bound) (fun t => inner ((x, t) :: env) body)
      | Choose test yes no => onward (inner env test) (fun t => fork (ask t) (fun _ => inner env yes) (fun _ => inner env no))
      | Match es equations => trace_all env es (fun ts => trace_match env ts equations)
      | Stop => found None
      end.
  End Step.

  Fixpoint trace_of (fuel : nat) (env : table term) (e : phrase) : trace :=
    match fuel with O => refuse | S less => trace_step (trace_of less) env e end.

  (** * The flat functions *)

  Definition trapping : search term := provided (lenient mode) (found broken).

  Definition result_of (name : string) (ts : list term) : search term :=
    let t := Node (Result name) ts in
    knowing (fun known =>
      provided (one_of (fun f => match f with Returns g us => same t (Node (Result g) us) | _ => false end) known) (found t)).

  Definition has_fields (known : list fact) (t : term) (c : string) (count : nat) : bool :=
    one_of (fun p => match p with
      | Built family _ _ => match lookup c family with Some n => Nat.eqb n count | None => false end
      | _ => false
      end) (suited known t).

  Section Flat.
    Variables (fuel : nat) (inner : table term -> body -> search term).

    Definition enter (f : function) (ts : list term) : search term :=
      next (inner (combine (parameters f) ts) (definition f)) (fun t => knowing (fun known =>
        provided (negb (is_integer (result_sort f)) ||| same t broken ||| one_of (fun f => match f with Fits u => same t u | _ => false end) known)
          (found t))).

    (** On each path, the flat function gives what the source gives, or fails where it may. *)
    Definition agrees (name : string) (us : list term) (f : function) (ts : list term) (known : list fact) : bool :=
      unfold (trace_of fuel) name us known (fun known wanted =>
        enter f ts known (fun _ t => same t wanted ||| (lenient mode &&& same t broken))).

    (** A part stands for one of the branches that the source has run, or else is unfolded. *)
    Definition call_part (place : option Z) (f : function) (ts : list term) : search term := fun known k =>
      one_of (fun fact => match fact with
        | Returns name us => same_place (places hinted) name place &&& agrees name us f ts known &&& k known (Node (Result name) us)
        | _ => false
        end) (rev_append known []) ||| enter f ts known k.

    Definition call_flat (callee : string) (ts : list term) : search term :=
      match lookup callee flat, lookup callee (instances hinted) with
      | Some f, Some (name, forms) =>
          provided (Nat.eqb (length ts) (length (parameters f))) (result_of name (map (fill closure_of (fun i => nth i ts broken)) forms))
      | Some f, None => call_part (lookup callee (places hinted)) f ts
      | None, _ => match lookup callee source with Some _ => refuse | None => result_of callee ts end
      end.

    Definition run_step (env : table term) (b : body) : search term :=
      match b with
      | Let x e rest => provided (unshifted e) (inner ((x, term_of env e) :: env) rest)
      | Call x callee es rest =>
          provided (forallb unshifted es) (next (call_flat callee (map (term_of env) es)) (fun t => inner ((x, t) :: env) rest))
      | If test yes no => provided (unshifted test) (next (ask (term_of env test)) (fun a =>
          match a with Some true => inner env yes | Some false => inner env no | None => trapping end))
      | Case subject c xs yes no =>
          let t := term_of env (Place subject) in
          knowing (fun known => provided (unshifted (Place subject) &&& has_fields known t c (length xs)) (next (ask (Node (Is c) [t])) (fun a =>
            match a with Some true => inner (combine xs (parts_of t (length xs)) ++ env) yes | Some false => inner env no | None => trapping end)))
      | Return e => provided (unshifted e) (found (term_of env e))
      | Trap => trapping
      end.
  End Flat.

  Fixpoint run_of (fuel : nat) (env : table term) (b : body) : search term :=
    match fuel with O => refuse | S less => run_step less (run_of less) env b end.

  Definition translates (fuel : nat) (instance : string * (string * list form)) : bool :=
    let '(key, (name, forms)) := instance in
    match lookup key flat with
    | Some f =>
        let ts := parts_of (Node Arguments []) (length (parameters f)) in
        agrees fuel (run_of fuel) name (map (fill closure_of (fun i => nth i ts broken)) forms) f ts []
    | None => false
    end.
End Checker.
