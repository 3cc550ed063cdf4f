(** The checker's rules for counted memory. They are those of Rules.v, with tokens for what may be written or consumed. *)
From Pika Require Export Rules Marking.

Notation successor := (fun a : atom => advance a 1).

Definition number_of (a : atom) : option Z := match a with Number n => Some n | _ => None end.

(** Steps that the code does not show. *)
Inductive bookkeeping := Mint (w : atom) | Seal (layout : string) (root : atom) | Privatise (layout : string) (root : atom).

Section Discipline.
  (** [p] has the [marked] form of [plain]. *)
  Variables (shared : sharing) (plain : table layout) (p : program) (contracts : list contract) (current : contract) (fuel : nat).
  Notation giving := (giving p fuel).
  Notation gaining := (gaining (layouts p)).

  Definition is_number (facts : knowledge) (w : atom) : bool := if number_of (representative facts w) then true else false.

  Definition slots_of (have : symbolic) (root : atom) : option (list (option atom)) :=
    first (fun x => match x with
                    | Block a (Cells (S n)) => if identical a root then Some (map (fun i => content have (advance root i)) (seq 0 (S n))) else None
                    | _ => None
                    end) have.

  Definition as_open (root : atom) (slots : list (option atom)) (rs : list (string * atom)) : symbolic :=
    block_of successor root slots ++ permits_from Number successor root (length slots) ++ map (owner Number) (map snd rs).

  Definition as_sealed (layout : string) (root : atom) (slots : list (option atom)) : symbolic :=
    block_of successor root slots ++ [owner Number root] ++ [seal shared Number layout root].

  Definition view_of (have : symbolic) (layout : string) (root : atom) : option (list (option atom) * list (string * atom)) :=
    do slots <- slots_of have root; do rs <- known_fields shared number_of slots (equations_of plain layout); Some (slots, rs).

  (** The block moves, and its fields become the procedure's own. *)
  Definition unshared (st : state) (layout : string) (root : atom) : option (state * atom) :=
    do (slots, rs) <- if is_counted shared layout then view_of (owned st) layout root else None;
    do rest <- giving st (as_sealed layout root slots);
    let moved := another (flat_map (fun slot => match slot with Some a => [a] | None => [] end) slots ++ mentioned rest) in
    Some (gaining rest (as_open moved slots rs), moved).

  Definition keep_books (st : state) (b : bookkeeping) : option state :=
    match b with
    | Mint w => if is_number (facts st) w then Some (gaining st [owner Number w]) else None
    | Seal layout root =>
        do (slots, rs) <- view_of (owned st) layout root;
        do rest <- giving st (as_open root slots rs);
        match slots with [] => None | _ => Some (gaining rest (as_sealed layout root slots)) end
    | Privatise layout root =>
        do (next, moved) <- if among (by_value shared) layout then unshared st layout root else None;
        let holders := filter (fun x => identical (resolve (variables st) (Named x 0)) root) (map fst (variables st)) in
        Some (fold_right (fun x later => binding later x moved) next holders)
    end.

  (** * Finding the steps. Soundness does not depend on it. *)

  Definition has (facts : knowledge) (have : symbolic) (x : heaplet atom) : bool := existsb (supplies facts x) have.

  Definition by_value_at (facts : knowledge) (have : symbolic) (root : atom) : option string :=
    find (fun l => has facts have (seal shared Number l root)) (by_value shared).

  (** The structs by value that hold a reference, from the outermost. *)
  Fixpoint holders_of (depth : nat) (facts : knowledge) (have : symbolic) (w : atom) : list bookkeeping :=
    let holder x :=
      match x with
      | Cell (Symbol index _) (Some a) =>
          if identical a w then do l <- by_value_at facts have (Symbol index 0); Some (l, Symbol index 0) else None
      | _ => None
      end in
    match depth with
    | S less =>
        if has facts have (owner Number w) then [] else
        match first holder have with Some (l, root) => holders_of less facts have root ++ [Privatise l root] | None => [] end
    | O => []
    end.

  Fixpoint steps_for (depth : nat) (facts : knowledge) (have : symbolic) (x : heaplet atom) : list bookkeeping :=
    match depth, x with
    | S _, Cell (Number 0) (Some w) => if is_number facts w then [Mint w] else holders_of depth facts have w
    | S _, Cell (Number 1) (Some (Symbol index O as root)) =>
        match by_value_at facts have root with Some l => holders_of depth facts have root ++ [Privatise l root] | None => [] end
    | S less, Laid l root _ _ =>
        if has facts have x then [] else
        match parts (layouts p) facts have x with
        | Some xs =>
            if is_counted shared l && has facts have (permit Number root)
            then flat_map (steps_for less facts have) (xs ++ map (owner Number) (map snd (references shared xs))) ++ [Seal l root]
            else flat_map (steps_for less facts have) xs
        | None => []
        end
    | _, _ => []
    end.

  Definition prepared (st : state) (facts : knowledge) (wanted : symbolic) : state :=
    fold_left (fun st b => match keep_books st b with Some next => next | None => st end)
      (flat_map (steps_for fuel facts (owned st)) wanted) st.

  Definition wanted_by_call (st : state) (ghosts : table atom) (name : string) (es witnesses : list expr) : knowledge * symbolic :=
    let (named, atoms) := name_all (kept st) (variables st) (facts st) es in
    let (more, others) := name_all (kept st) (ghosts ++ variables st) named witnesses in
    match find (fun c => String.eqb (subject c) name) contracts with
    | Some callee => (more, placed (combine (names callee) (atoms ++ others)) (takes callee ++ reads callee))
    | None => (more, [])
    end.

  Definition ready_to_finish (st : state) : state :=
    let result := match result_at_end current fuel st with Some a => a | None => latest st end in
    let word := guess (given st) (gives current) (owned st) (result_word current) in
    prepared st (facts st) (placed ((result_word current, word) :: (result_value current, result) :: given st) (gives current)).

  (** To own a word without a block is to own nothing. *)
  Definition without_numbers (st : state) : state :=
    fold_left (fun st x =>
      match x with
      | Cell (Number 0) (Some w) => if is_number (facts st) w then match giving st [x] with Some rest => rest | None => st end else st
      | _ => st
      end) (owned st) st.

  (** * The rules *)

  (** Whether an address is that of a block's cell, and not that of a token. *)
  Definition in_a_block (st : state) (address : atom) : bool :=
    existsb (fun x => match x, address with
                      | Block (Symbol i O) _, Symbol j _ => N.eqb i j
                      | _, _ => false
                      end) (visible st)
    || lends (layouts p) 1 (facts st) (visible st) [permit Number address].

  Definition counted_step (st : state) (i : instruction) : option state :=
    let at_place := resolve (variables st) in
    match i with
    | Assign x e =>
        match is_unshare e with
        | Some (layout, pointer) =>
            let st := prepared st (facts st) [owner Number (at_place pointer)] in
            do (next, moved) <- unshared st layout (resolve (variables st) pointer); Some (binding next x moved)
        | None => perform p fuel st i
        end
    | Load _ address => if in_a_block st (at_place address) then perform p fuel st i else None
    | Store address _ => if lends (layouts p) 1 (facts st) (visible st) [permit Number (at_place address)] then perform p fuel st i else None
    | Allocate x e =>
        let root := another (mentioned st) in
        Some (gaining (binding st x root) (block_at root e ++ permits_from Number successor root (width e)))
    | Release address e =>
        let st := prepared st (facts st) [permit Number (at_place address)] in
        let root := resolve (variables st) address in
        if Nat.eqb (width e) 0 then None else giving st (block_at root e ++ permits_from Number successor root (width e))
    | Reshape _ _ _ => Some st
    | _ => None
    end.

  Definition counted_rule (g : goal) : option (list goal) :=
    let 'Goal st ghosts s d := g in
    let ordinary st := rule p contracts current fuel (Goal st ghosts s d) in
    match s with
    | Then (Invoke name es) _ =>
        match d with
        | Calls witnesses _ _ _ => let (more, wanted) := wanted_by_call st ghosts name es witnesses in ordinary (prepared st more wanted)
        | _ => ordinary st
        end
    | Then (Check _ _ _ | StoreNarrow _ _ _ _) _ => ordinary st
    | Then i rest => do next <- counted_step st i; Some [Goal next ghosts rest d]
    | Done => ordinary (ready_to_finish (without_numbers (ready_to_finish st)))
    | _ => ordinary st
    end.

  (** The first statement that no rule accepts. *)
  Fixpoint breach (depth : nat) (g : goal) : option statement :=
    match depth, counted_rule g with
    | S depth, Some goals => first (breach depth) goals
    | _, _ => refused p contracts current fuel 0 g
    end.
End Discipline.
