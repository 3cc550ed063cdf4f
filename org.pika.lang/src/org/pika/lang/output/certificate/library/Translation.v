(** Checks that each flat function computes what the source does. It follows each path of the source, and then runs the
    flat function on what that path has found out. *)
From Coq Require Import Bool Lia.
From Pika Require Import Refinement.
From Pika Require Export Selections Searches.
Local Open Scope lazy_bool_scope.

(** An argument of a function of the source, in terms of the parameters of its instance. *)
Inductive form := Passed (i : nat) | Closure (name : string) (given : list form).

Fixpoint fill {V} (closure : string -> list V -> V) (passed : nat -> V) (f : form) : V :=
  match f with Passed i => passed i | Closure name given => closure name (map (fill closure passed) given) end.

Definition filled (arguments : list value) : list form -> list value := map (fill Data (fun i => nth i arguments (Int 0))).
Definition filled_terms (ts : list term) : list form -> list term := map (fill closure_of (fun i => nth i ts (Lit 0))).

(** [instances] has the function of the source for each flat one. Calls of [unfolded] ones left no call behind, and the
    choices of [forked] ones are branches there. In [places], a branch has the number of the part that it became. A wrong
    hint can only make the checker refuse. *)
Record hints := Hints { instances : table (string * list form); unfolded : list string; forked : list string; places : table Z }.

Definition same_place (places : table Z) (name : string) (place : option Z) : bool :=
  match place with Some m => match lookup name places with Some n => m =? n | None => false end | None => false end.
Definition is_integer (s : sort) : bool := match s with Integer => true | _ => false end.

Fixpoint term_of (env : table term) (e : expr) : term :=
  match e with
  | Place (Literal n) => Lit n
  | Place (Named x _) => match lookup x env with Some t => t | None => Lit 0 end
  | Op o es => operation_of o (map (term_of env) es)
  end.

Fixpoint unshifted (e : expr) : bool :=
  match e with Place (Named _ (S _)) => false | Place _ => true | Op _ es => forallb unshifted es end.

Definition provided {A} (condition : bool) (m : search A) : search A := if condition then m else refuse.

Section Checker.
  Variables (mode : strictness) (source : table declaration) (flat : table function) (hinted : hints).
  Notation lenient := (lenient mode).

  (** * The source *)

  Section Source.
    (** Where the source traps, it is enough that the flat function is known to. Otherwise the path goes on. *)
    Variables (escape : list fact -> bool) (budget : nat).
    Notation plain := (plain source (unfolded hinted) budget).

    Definition failing : search term := if lenient then found broken else impossible.
    Definition stopping : search term := if lenient then escaping escape (found broken) else impossible.

    Definition query (t : term) : search answer :=
      next (ask mode t) (fun a => match a with None => escaping escape (found a) | _ => found a end).

    Fixpoint ask_every (questions : list (search answer)) : search answer :=
      match questions with
      | [] => found (Some true)
      | question :: others => next question (fun a =>
          match a with Some false => found a | _ => next (ask_every others) (fun b => found (every [a; b])) end)
      end.

    Fixpoint ask_pattern (p : pattern) (t : term) : search answer :=
      match p with
      | Any => found (Some true)
      | As _ p | Ranged _ _ p => ask_pattern p t
      | Number n => query (Node (Operation (Binary Equal)) [t; Lit n])
      | Truth b => next (query t) (fun a => found (if b then a else option_map negb a))
      | Built _ c ps => next (query (Node (Is c) [t])) (fun a =>
          match a with Some true => ask_every (indexed (fun i p => ask_pattern p (part_of i t)) 0 ps) | _ => found a end)
      end.

    Definition ask_row (ps : list pattern) (ts : list term) : search answer := knowing (fun known =>
      if one_of (fun '(p, t) => refuted mode known p t) (combine ps ts) then found (Some false) else ask_every (pairs ask_pattern ps ts)).

    Definition fork (question : search answer) (yes no : unit -> search term) : search term :=
      next question (fun a => match a with Some true => yes tt | Some false => no tt | None => failing end).

    Definition if_plain (t : option term) (otherwise : search term) : search term := match t with Some t => found t | None => otherwise end.

    Definition trace_width (least most : Z) (t : term) : search term := knowing (fun known =>
      if bounded mode known t least most then found t else fork (query (width_test least most t)) (fun _ => found t) (fun _ => stopping)).

    Section Step.
      (** The flag says whether the flat function ends with the phrase, and so branches where that chooses. *)
      Variable inner : bool -> table term -> phrase -> search term.

      Definition unfold (last : bool) (name : string) (ts : list term) : search term :=
        match lookup name source with
        | Some d => next (inner last (combine (formals d) ts) (text d)) (fun t =>
            noting (if is_integer (sort_of d) then [Fits t] else []) (found t))
        | None => refuse
        end.

      Variable last : bool.

      Definition trace_give (name : string) (ts : list term) : search term :=
        if awaits source name (length ts) then found (closure_of name ts)
        else if among (unfolded hinted) name then unfold (last ||| among (forked hinted) name) name ts
        else noting [Returns name ts] (found (Node (Result name) ts)).

      Definition trace_apply (function : term) (ts : list term) : search term :=
        match function with
        | Node (Operation (Make name)) given => trace_give name (given ++ ts)
        | _ => if_plain (plain_apply source (unfolded hinted) plain function ts) (if lenient &&& failed function then stopping else refuse)
        end.

      Fixpoint trace_all (env : table term) (es : list phrase) (rest : list term -> search term) : search term :=
        match es with
        | [] => rest []
        | e :: others => next (inner false env e) (fun t => trace_all env others (fun ts => rest (t :: ts)))
        end.

      Fixpoint trace_guards (env : table term) (bodies : list (phrase * phrase)) (otherwise : unit -> search term) : search term :=
        match bodies with
        | [] => otherwise tt
        | (guard, body) :: others =>
            next (inner false env guard) (fun t => fork (query t) (fun _ => inner last env body) (fun _ => trace_guards env others otherwise))
        end.

      Definition demands (ps : list pattern) (ts : list term) : list fact :=
        filter (fun f => match f with Suits _ p => negb (irrefutable p) | _ => true end) (pairs (fun p t => Suits t p) ps ts).

      Fixpoint trace_match (env : table term) (ts : list term) (equations : list (list pattern * list (phrase * phrase))) : search term :=
        match equations with
        | [] => stopping
        | (ps, bodies) :: others =>
            let later _ := trace_match env ts others in
            noting (demands ps ts) (fork (ask_row ps ts) (fun _ => trace_guards (concat (pairs (bindings part_of) ps ts) ++ env) bodies later) later)
        end.

      Definition trace_choice (env : table term) (test : term) (yes no : phrase) : search term :=
        if_plain (if last then None else plain_choice plain env test yes no)
          (fork (query test) (fun _ => inner last env yes) (fun _ => inner last env no)).

      (** A flat function may end with a connective as a value or as a branch. *)
      Definition trace_connection (env : table term) (decisive : bool) (left : term) (right : phrase) : search term :=
        let branching := fork (next (query left) (fun a => found (option_map (Bool.eqb decisive) a)))
          (fun _ => found (Lit (Z.b2z decisive))) (fun _ => inner last env right) in
        match plain_connection plain env decisive left right with
        | Some t => if last then either (found t) branching else found t
        | None => branching
        end.

      Definition trace_step (env : table term) (e : phrase) : search term :=
        match e with
        | Local x => if_plain (lookup x env) refuse
        | Constant n => found (Lit n)
        | Global name => trace_give name []
        | Operate o es => trace_all env es (fun ts =>
            noting (if compares o then map (fun t => Suits t (Number 0)) ts else []) (found (Node (Operation o) ts)))
        | Apply f es => trace_all env es (fun ts => next (inner last env f) (fun function => trace_apply function ts))
        | Lambda name captured _ _ _ => trace_all env (map Local captured) (trace_give name)
        | Outside name es => trace_all env es (trace_give name)
        | Bind x bound body => next (inner false env bound) (fun t => inner last ((x, t) :: env) body)
        | Choose test yes no => next (inner false env test) (fun t => trace_choice env t yes no)
        | Connect decisive a b => next (inner false env a) (fun t => trace_connection env decisive t b)
        | Narrow least most e => next (inner last env e) (trace_width least most)
        | Match es equations => trace_all env es (fun ts => trace_match env ts equations)
        | Stop => stopping
        end.
    End Step.

    Fixpoint trace_of (fuel : nat) (last : bool) (env : table term) (e : phrase) : search term :=
      match fuel with O => refuse | S less => trace_step (trace_of less) last env e end.
  End Source.

  (** * The flat functions *)

  Definition trapping : search term := provided lenient (found broken).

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
        provided (negb (is_integer (result_sort f)) ||| one_of (fun f => match f with Fits u => same t u | _ => false end) known
          ||| (lenient &&& failed t)) (found t))).

    (** On each path, the flat function gives what the source gives, or fails where it may. *)
    Definition agrees (name : string) (us : list term) (f : function) (ts : list term) (known : list fact) : bool :=
      let traps known := enter f ts known (fun _ t => lenient &&& failed t) in
      unfold (trace_of traps fuel fuel) true name us known (fun known wanted => enter f ts known (fun _ t => same t wanted ||| (lenient &&& failed t))).

    (** A part stands for one of the branches that the source has run, or else is unfolded. *)
    Definition call_part (place : option Z) (f : function) (ts : list term) : search term := fun known k =>
      one_of (fun fact => match fact with
        | Returns name us => same_place (places hinted) name place &&& agrees name us f ts known &&& k known (Node (Result name) us)
        | _ => false
        end) (rev_append known []) ||| enter f ts known k.

    Definition call_flat (callee : string) (ts : list term) : search term :=
      match lookup callee flat, lookup callee (instances hinted) with
      | Some f, Some (name, forms) =>
          provided (Nat.eqb (length ts) (length (parameters f))) (result_of name (filled_terms ts forms))
      | Some f, None => call_part (lookup callee (places hinted)) f ts
      | None, _ => match lookup callee source with Some _ => refuse | None => result_of callee ts end
      end.

    Definition run_step (env : table term) (b : body) : search term :=
      match b with
      | Let x e rest => provided (unshifted e) (inner ((x, term_of env e) :: env) rest)
      | Call x callee es rest =>
          provided (forallb unshifted es) (next (call_flat callee (map (term_of env) es)) (fun t => inner ((x, t) :: env) rest))
      | If test yes no => provided (unshifted test) (next (ask mode (term_of env test)) (fun a =>
          match a with Some true => inner env yes | Some false => inner env no | None => trapping end))
      | Case subject c xs yes no =>
          let t := term_of env (Place subject) in
          knowing (fun known => provided (unshifted (Place subject) &&& has_fields known t c (length xs)) (next (ask mode (Node (Is c) [t])) (fun a =>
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
        agrees fuel (run_of fuel) name (filled_terms ts forms) f ts []
    | None => false
    end.
End Checker.
