(** Rewrites procedures for the layouts of Structs.v. Nothing is proved of this, since the checker runs again on what it gives.

    A [Reshape] says which constructor a root has. A new root is a draft, whose fields lie in temporary cells. As in C, the first
    use of the root builds it. *)
From Pika Require Export Checker Structs.
Open Scope string_scope.
Open Scope list_scope.

(** The cells that the procedure has for the fields, in the order in which the root and the block hold them. *)
Record shape := Shape { layout_name : string; number_of_shape : Z; new_size : nat; in_root : list nat; in_block : list nat }.

(** A draft may take over the block of another root. One that is [Addressed] has the address of its block in a variable. *)
Inductive phase := Drafted (written : list nat) (heir_of : option string) | Opened | Addressed.

Definition roots : Type := table (shape * phase).

(** What to do, and what is known after that. *)
Definition rewriting : Type := roots -> list instruction * roots.

Definition emit (steps : list instruction) : rewriting := fun known => (steps, known).
Definition noting (y : string) (sh : shape) (now : phase) (steps : list instruction) : rewriting := fun known => (steps, (y, (sh, now)) :: known).

Definition one_by_one (all : list rewriting) : rewriting := fun known =>
  fold_left (fun '(steps, known) (next : rewriting) => let (more, known) := next known in (steps ++ more, known)) all ([], known).

Definition about_root (y : string) (how : shape -> phase -> rewriting) : rewriting := fun known =>
  match lookup y known with Some (sh, now) => how sh now known | None => ([], known) end.

(** * Roots *)

Definition temporary (y : string) (cell : nat) : string := Nat.iter (S cell) (String.append ".") y.
Definition loaded (y : string) (cell : nat) : string := "*" ++ temporary y cell.
Definition block_of (y : string) : string := "&" ++ y.
Definition just (x : string) : place := Named x 0.
Definition position (cell : nat) (cells : list nat) : option nat := option_map fst (find (fun e => Nat.eqb (snd e) cell) (numbered cells)).
Definition with_block {A} (sh : shape) (xs : list A) : list A := if new_size sh then [] else xs.
Definition field_cells (sh : shape) : list nat := in_root sh ++ in_block sh.

Definition discarding (y : string) (sh : shape) : list instruction := map (fun i => Release (just (temporary y i)) Temporary) (field_cells sh).
Definition locating (y : string) (sh : shape) : list instruction := with_block sh [Take (block_of y) (just y) (number_of_shape sh) 0].

Definition finishing (y : string) : rewriting := about_root y (fun sh now =>
  match now with
  | Drafted written heir_of =>
      let memory := match heir_of with Some old => block_of old | None => block_of y end in
      let storing '(i, cell) := if position cell written then [Store (Named (block_of y) i) (Place (just (loaded y cell)))] else [] in
      noting y sh Addressed (
        map (fun i => Load (loaded y i) (just (temporary y i))) written ++ discarding y sh ++
        with_block sh (if heir_of then [] else [Allocate memory (Cells (new_size sh))]) ++
        Build y (number_of_shape sh) (map just (with_block sh [memory] ++ map (loaded y) (in_root sh))) ::
        locating y sh ++ flat_map storing (numbered (in_block sh)))
  | _ => emit []
  end).

Definition addressing (y : string) : rewriting :=
  about_root y (fun sh now => match now with Opened => noting y sh Addressed (locating y sh) | _ => emit [] end).

(** Where a cell has moved to. A tag has no place. *)
Definition moved (known : roots) (address : place) : option place :=
  match address with
  | Named y cell =>
      match lookup y known with
      | Some (sh, Drafted _ _) => do _ <- position cell (field_cells sh); Some (just (temporary y cell))
      | Some (sh, _) => option_map (Named (block_of y)) (position cell (in_block sh))
      | None => Some address
      end
  | _ => Some address
  end.

Definition marking (address : place) : rewriting :=
  match address with
  | Named y cell =>
      about_root y (fun sh now =>
        match now, position cell (field_cells sh) with
        | Drafted written heir_of, Some _ => noting y sh (Drafted (cell :: written) heir_of) []
        | _, _ => emit []
        end)
  | _ => emit []
  end.

Definition writing (address : place) (write : place -> instruction) : rewriting := fun known =>
  match moved known address with Some a => one_by_one [emit [write a]; marking address] known | None => ([], known) end.

Fixpoint variables_in (e : expr) : list string :=
  match e with Place (Named x _) => [x] | Place _ => [] | Op _ es => flat_map variables_in es end.

(** * Procedures *)

Definition cell_of (e : equation) (field : string) : list nat :=
  flat_map (fun x =>
    match x, word_of e field with Cell (Named _ i) (Some held), Named word _ => if is_named word held then [i] else [] | _, _ => [] end) (conjuncts e).

Section Unboxing.
  (** [needless] has the layout of each copy or free that C does not call. *)
  Variables (layouts : table layout) (contracts : list contract) (structs : table (list lodging)) (needless : table string).

  Definition shapes_of (name : string) : table shape :=
    match lookup name structs, lookup name layouts with
    | Some all, Some l =>
        flat_map (fun '(tag, e) =>
          let home := lodging_at tag all in
          let cells inside := flat_map (cell_of e) (lodged home inside (field_values e)) in
          if root_word e then [] else [(constructor_of e, Shape name (Z.of_nat tag) (block_size home) (cells false) (cells true))])
          (numbered (equations l))
    | _, _ => []
    end.

  Definition announcement (s : statement) : table shape * string := match s with Then (Reshape _ name c) _ => (shapes_of name, c) | _ => ([], "") end.
  Definition announced (s : statement) : option shape := let (all, c) := announcement s in lookup c all.

  Definition without_arm (arms : list (test * statement)) (others : list test) : list test :=
    let taken := map (fun arm => announcement (snd arm)) arms in
    match others, taken with
    | _ :: _, ((_ :: _) as all, _) :: _ =>
        filter (fun t => match t with IsWord _ => true | _ => false end) others ++
        flat_map (fun '(c, sh) => if existsb (fun e => String.eqb (snd e) c) taken then [] else [IsStruct (number_of_shape sh)]) all
    | _, _ => others
    end.

  (** Each argument, as the address of a cell or else as a value. *)
  Definition sorted (f : string) (es : list expr) : list (place + expr) :=
    match find (fun c => String.eqb (subject c) f) contracts with
    | Some c =>
        let is_cell x := existsb (fun y => match y with Cell a _ => is_named x a | _ => false end) (takes c ++ reads c) in
        map (fun '(x, e) => match e with Place a => if is_cell x then inl a else inr e | _ => inr e end) (combine (passed c) es)
    | None => map inr es
    end.

  (** What a statement uses first. Nothing may come between a [Check] and what it is for. *)
  Fixpoint used_by (s : statement) : list (place + expr) :=
    match s with
    | Then (Check _ _ _) rest => used_by rest
    | Then (Assign _ e) _ | Branch e _ _ => [inr e]
    | Then (Load _ a) _ => [inr (Place a); inl a]
    | Then (Store a e | StoreNarrow _ _ a e) _ => [inr e; inl a]
    | Then (Invoke f es) _ => sorted f es
    | Switch a _ _ _ => [inr (Place a)]
    | _ => []
    end.

  Definition preparing (s : statement) : rewriting :=
    one_by_one (flat_map (fun use =>
      match use with inl a => map addressing (variables_in (Place a)) | inr e => map finishing (variables_in e) end) (used_by s)).

  (** An allocation that directly follows a release has its memory, if that is of its layout and size. *)
  Fixpoint heir (sh : shape) (rest : statement) : option (string * shape) :=
    match rest with
    | Then (Allocate y _) later =>
        do next <- announced later;
        if String.eqb (layout_name sh) (layout_name next) && Nat.eqb (new_size sh) (new_size next) && Nat.ltb 0 (new_size sh) then Some (y, next) else None
    | Then (Forgo _) later => heir sh later
    | _ => None
    end.

  Definition releasing (y : string) (rest : statement) (sh : shape) (now : phase) : rewriting :=
    let freeing root := Release (just (block_of root)) (Cells (new_size sh)) in
    match heir sh rest, now with
    | Some (z, next), _ => one_by_one [finishing y; addressing y; noting z next (Drafted [] (Some y)) []]
    | None, Drafted _ heir_of => emit (discarding y sh ++ match heir_of with Some old => [freeing old] | None => [] end)
    | None, _ => one_by_one [addressing y; emit (with_block sh [freeing y])]
    end.

  Definition invoking (f : string) (es : list expr) : rewriting := fun known =>
    let sharing name e := emit [Assign "*" e; Share (just "*") name] in
    match lookup f needless, sorted f es with
    | Some name, [inr e] => sharing name e known
    | Some name, [inr e; inl out] => one_by_one [sharing name e; writing out (fun a => Store a e)] known
    | _, uses =>
        let argument use := match use with inl a => Place (match moved known a with Some b => b | None => a end) | inr e => e end in
        one_by_one (emit [Invoke f (map argument uses)] :: map (fun use => match use with inl a => marking a | _ => emit [] end) uses) known
    end.

  Definition rewritten_step (i : instruction) (rest : statement) : rewriting := fun known =>
    let memory_for y := match lookup y known with Some (_, Drafted _ heir_of) => Some heir_of | _ => None end in
    match i with
    | Allocate y (Cells _) =>
        match announced rest with
        | Some sh =>
            noting y sh (Drafted [] (do old <- memory_for y; old)) (map (fun i => Allocate (temporary y i) Temporary) (field_cells sh))
        | None => emit [i]
        end
    | Reshape (Named y _) _ _ =>
        match announced (Then i rest) with Some sh => if memory_for y then emit [] else noting y sh Opened [] | None => emit [i] end
    | Load x (Named y cell as address) =>
        match (do (sh, _) <- lookup y known; do field <- position cell (in_root sh); Some (sh, field)) with
        | Some (sh, field) => emit [Take x (just y) (number_of_shape sh) (length (with_block sh [y]) + field)]
        | None => writing address (Load x)
        end
    | Store address e => writing address (fun a => Store a e)
    | StoreNarrow least most address e => writing address (fun a => StoreNarrow least most a e)
    | Release (Named y _) (Cells _) => match lookup y known with Some (sh, now) => releasing y rest sh now | None => emit [i] end
    | Invoke f es => invoking f es
    | _ => emit [i]
    end known.

  Fixpoint unboxed (known : roots) (s : statement) : statement :=
    let (first, known) := preparing s known in
    fold_right Then
      match s with
      | Then i rest => let (steps, known) := rewritten_step i rest known in fold_right Then (unboxed known rest) steps
      | Branch condition yes no => Branch condition (unboxed known yes) (unboxed known no)
      | Switch subject arms others otherwise =>
          Switch subject
            (map (fun '(t, code) => (match announced code with Some sh => IsStruct (number_of_shape sh) | None => t end, unboxed known code)) arms)
            (without_arm arms others) (unboxed known otherwise)
      | _ => s
      end first.
End Unboxing.

Definition unbox (p : program) (assumed : list contract) (lemmas : list lemma) structs needless : table procedure :=
  let contracts := assumed ++ map claim lemmas in
  map (fun '(name, q) => (name, Procedure (inputs q) (unboxed (layouts p) contracts structs needless [] (code q)))) (procedures p).
