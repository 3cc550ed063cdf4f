(** The meaning of a procedure where blocks are counted and shared, as they are in the C, for one thread. A copy raises a
    count, a free lowers it, and an unshare clones a block that others hold. A result of [None] is a fault. *)
From Pika Require Export Machine.

(** A struct that C has by value is a counted block of its own here, if it can lie in a counted block. *)
Record sharing := Sharing {
  counted_layouts : list string;
  by_value : list string;
  (** The procedures whose calls are [retain_] and [release_] in C; the second with their layouts. *)
  retains : list string;
  releases : table string }.

Definition among (names : list string) (name : string) : bool := existsb (String.eqb name) names.

Definition is_counted (s : sharing) : string -> bool := among (counted_layouts s ++ by_value s).

(** * Memory *)

(** A block is free if its count is 0. One without a count in C has 1. *)
Record memory := Memory { contents : N -> list (option value); count : N -> Z }.

Definition changed {A} (f : N -> A) (a : N) (x : A) : N -> A := fun b => if N.eqb a b then x else f b.

Definition recounted (m : memory) (a : N) (n : Z) : memory := Memory (contents m) (changed (count m) a n).

(** [node->pika_count = 1] *)
Definition filled (m : memory) (a : N) (cells : list (option value)) : memory :=
  Memory (changed (contents m) a cells) (changed (count m) a 1).

(** What can be read of the block that a word points into. *)
Definition seen (m : memory) (w : value) : heap :=
  match w with Address a _ => if count m a =? 0 then [] else words (Address a 0) (contents m a) | _ => [] end.

(** It is a fault to write a block that has other owners, or none. *)
Definition write (address v : value) (m : memory) : option memory :=
  match address with
  | Address a i =>
      if (count m a =? 1) && Nat.ltb i (length (contents m a))
      then Some (filled m a (firstn i (contents m a) ++ Some v :: skipn (S i) (contents m a)))
      else None
  | _ => None
  end.

Definition STUCK : Z := 0x80000000.
Definition HIGHEST : Z := 0xC0000000.

Fixpoint each {A} (f : A -> memory -> option memory) (xs : list A) (m : memory) : option memory :=
  match xs with [] => Some m | x :: others => match f x m with Some next => each f others next | None => None end end.

(** [retain_T], with [*count += *count < PIKA_HIGHEST] *)
Definition retain (w : value) (m : memory) : option memory :=
  match w with
  | Address a _ => if count m a =? 0 then None else Some (recounted m a (count m a + Z.b2z (count m a <? HIGHEST)))
  | _ => Some m
  end.

(** [pika_let_go], if there are other owners: [*count = owners - (owners < PIKA_STUCK)] *)
Definition let_go (a : N) (m : memory) : memory := recounted m a (count m a - Z.b2z (count m a <? STUCK)).

Section Counting.
  Variables (shared : sharing) (layouts : table layout).

  Definition tags_of (e : equation) : list (nat * Z) :=
    flat_map (fun x => match x with Cell (Named _ i) (Some (Literal n)) => [(i, n)] | _ => [] end) (conjuncts e).

  Definition cells_with (name : string) (e : equation) : list nat :=
    flat_map (fun x => match x with Cell (Named _ i) (Some (Named y _)) => if String.eqb y name then [i] else [] | _ => [] end)
      (conjuncts e).

  (** The layout and the offset of each field that is counted. *)
  Definition counted_cells (e : equation) : list (string * nat) :=
    flat_map (fun x => match x with Laid l (Named y _) _ _ => if is_counted shared l then map (pair l) (cells_with y e) else [] | _ => [] end)
      (conjuncts e).

  Definition word_at (cells : list (option value)) (i : nat) : value := match nth i cells None with Some w => w | None => Failed end.

  Definition has_tags (cells : list (option value)) (e : equation) : bool :=
    match root_word e with Some _ => false | None => forallb (fun '(i, n) => equal (word_at cells i) (Int n)) (tags_of e) end.

  Definition equations_of (name : string) : list equation := match lookup name layouts with Some l => equations l | None => [] end.

  Definition counted_items (i : item) (cells : list (option value)) : list (string * value) :=
    match i with Nested l => if is_counted shared l then map (fun cell => (l, word_at [cell] 0)) cells else [] | _ => [] end.

  (** The counted fields of a block, whose tags tell its constructor. An array has its size and then its items. *)
  Definition fields (layout : string) (cells : list (option value)) : list (string * value) :=
    match find (has_tags cells) (equations_of layout), lookup layout layouts with
    | Some e, _ => map (fun '(l, i) => (l, word_at cells i)) (counted_cells e)
    | None, Some (ArrayOf i) => counted_items i (tl cells)
    | _, _ => []
    end.

  (** [release_T] and [T_free], whose recursion goes no deeper than [depth]. *)
  Fixpoint release (depth : nat) (reference : string * value) (m : memory) : option memory :=
    match snd reference, depth with
    | Address a _, S less =>
        if count m a =? 0 then None
        else if count m a =? 1 then each (release less) (fields (fst reference) (contents m a)) (recounted m a 0)
        else Some (let_go a m)
    | Address _ _, O => None
    | _, _ => Some m
    end.

  (** [unshare_T], with [detach_T] and [clone_T], where the allocator would give [fresh]. *)
  Definition unshare (layout : string) (w : value) (fresh : N) (m : memory) : option (value * memory) :=
    match w with
    | Address a _ =>
        if count m a =? 0 then None
        else if count m a =? 1 then Some (w, m)
        else match each retain (map snd (fields layout (contents m a))) m with
             | Some next => Some (Address fresh 0, filled (let_go a next) fresh (contents m a))
             | None => None
             end
    | _ => None
    end.

  Definition unshares (layout : string) (w : value) (m : memory) (next : value -> memory -> Prop) : Prop :=
    forall fresh, count m fresh = 0 -> exists own after, unshare layout w fresh m = Some (own, after) /\ next own after.

  (** * Procedures *)

  (** Where every copy is deep, this is [Assign x pointer]. *)
  Definition Unshare (layout x : string) (pointer : place) : instruction := Assign x (Op (Make layout) [Place pointer]).

  Definition is_unshare (e : expr) : option (string * place) :=
    match e with Op (Make layout) [Place pointer] => Some (layout, pointer) | _ => None end.

  (** Of the memory with which a call returns, or of [None] if it aborts. It may also stop at a [Check]. *)
  Definition promised : Type := option memory -> Prop.

  Variables (procedures : table procedure) (in_c : string -> list value -> memory -> promised -> Prop).

  Definition body_of (name : string) : option procedure :=
    match among (retains shared) name, lookup name (releases shared) with false, None => lookup name procedures | _, _ => None end.

  Definition bodiless (name : string) (arguments : list value) (m : memory) (Q : promised) : Prop :=
    match among (retains shared) name, lookup name (releases shared) with
    | true, _ => exists w out next after, arguments = [w; out] /\ retain w m = Some next /\ write out w next = Some after /\ Q (Some after)
    | _, Some layout => exists w depth after, arguments = [w] /\ release depth (layout, w) m = Some after /\ Q (Some after)
    | _, _ => in_c name arguments m Q
    end.

  (** As [exec]: wherever the allocator puts its blocks, the statement comes to such an end without a fault. *)
  Inductive counts (Q : promised) : table value -> memory -> statement -> Prop :=
  | counts_done env m : Q (Some m) -> counts Q env m Done
  | counts_abort env m : Q None -> counts Q env m Abort
  | counts_assign env m x e rest :
      is_unshare e = None -> defined env [e] -> counts Q ((x, eval env e) :: env) m rest -> counts Q env m (Then (Assign x e) rest)
  | counts_unshare env m x layout pointer rest :
      unshares layout (locate env pointer) m (fun own after => counts Q ((x, own) :: env) after rest) ->
      counts Q env m (Then (Unshare layout x pointer) rest)
  (** A struct by value is nobody else's in C, so its variables may be given a block of their own at any time. *)
  | counts_by_value env m xs layout w s :
      among (by_value shared) layout = true -> (forall x, In x xs -> locate env (Named x 0) = w) ->
      unshares layout w m (fun own after => counts Q (map (fun x => (x, own)) xs ++ env) after s) ->
      counts Q env m s
  | counts_load env m x address v rest :
      In (Word (locate env address) (Some v)) (seen m (locate env address)) ->
      counts Q ((x, v) :: env) m rest -> counts Q env m (Then (Load x address) rest)
  | counts_store env m address e after rest :
      defined env [e] -> write (locate env address) (eval env e) m = Some after ->
      counts Q env after rest -> counts Q env m (Then (Store address e) rest)
  | counts_store_narrow env m least most address e rest :
      least <= number (eval env e) <= most ->
      counts Q env m (Then (Store address e) rest) -> counts Q env m (Then (StoreNarrow least most address e) rest)
  | counts_check env m least most e rest :
      defined env [e] -> narrows least most e rest ->
      (least <= number (eval env e) <= most -> counts Q env m rest) -> counts Q env m (Then (Check least most e) rest)
  | counts_allocate env m x e rest :
      (forall a, count m a = 0 -> counts Q ((x, Address a 0) :: env) (filled m a (repeat None (width e))) rest) ->
      counts Q env m (Then (Allocate x e) rest)
  | counts_release env m address e a rest :
      locate env address = Address a 0 -> count m a = 1 -> length (contents m a) = width e ->
      counts Q env (recounted m a 0) rest -> counts Q env m (Then (Release address e) rest)
  | counts_reshape env m address name constructor rest :
      counts Q env m rest -> counts Q env m (Then (Reshape address name constructor) rest)
  | counts_invoke env m callee arguments (P : promised) rest :
      defined env arguments ->
      (forall p, body_of callee = Some p -> counts P (combine (inputs p) (map (eval env) arguments)) m (code p)) ->
      (body_of callee = None -> bodiless callee (map (eval env) arguments) m P) ->
      (forall after, P (Some after) -> counts Q env after rest) -> (P None -> Q None) ->
      counts Q env m (Then (Invoke callee arguments) rest)
  | counts_branch env m condition yes no :
      defined env [condition] -> counts Q env m (if truth (eval env condition) then yes else no) ->
      counts Q env m (Branch condition yes no)
  | counts_switch env m subject arms others otherwise chosen :
      selects (seen m (locate env subject)) (locate env subject) arms chosen ->
      (chosen = None -> Exists (passes (seen m (locate env subject)) (locate env subject)) others) ->
      counts Q env m (match chosen with Some s => s | None => otherwise end) ->
      counts Q env m (Switch subject arms others otherwise).

  Definition calls (name : string) (arguments : list value) (m : memory) (Q : promised) : Prop :=
    exists P : promised, (forall e, P e -> Q e) /\
      match body_of name with Some p => counts P (combine (inputs p) arguments) m (code p) | None => bodiless name arguments m P end.
End Counting.
