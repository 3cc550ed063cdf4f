(** The steps of a procedure that its C function has no effect for, run on names. *)
From Pika Require Export Terms.
Open Scope string_scope.
Open Scope list_scope.
Open Scope Z_scope.

Record progress := Progress { glossed : glossary; bound : table binding; local_cells : list (N * option name) }.

Definition knowing (st : progress) (g : glossary) : progress := Progress g (bound st) (local_cells st).
Definition binding_to (x : string) (b : binding) (st : progress) : progress := Progress (glossed st) ((x, b) :: bound st) (local_cells st).

Inductive spot := In_variable (index : N) | In_block (base : name) (cell : nat).

Definition spot_of (st : progress) (p : place) : option spot :=
  match p with
  | Named x cell =>
      match lookup x (bound st), cell with Some (Named_as a), _ => Some (In_block a cell) | Some (Local i), O => Some (In_variable i) | _, _ => None end
  | Literal _ => None
  end.

Definition has_index (i : N) (c : N * option name) : bool := N.eqb (fst c) i.

Definition take_local (i : N) (st : progress) : option (option name * list (N * option name)) :=
  do (c, others) <- extract (has_index i) (local_cells st); if existsb (has_index i) others then None else Some (snd c, others).

Definition widened (i : instruction) : instruction :=
  match i with
  | StoreNarrow _ _ address e => Store address e
  | Build x tag fields => Assign x (Op (Make EmptyString) (map Place (Literal tag :: fields)))
  | _ => i
  end.

(** An instruction that leaves C's memory as it is. *)
Definition quiet (st : progress) (i : instruction) : option progress :=
  let g := glossed st in
  match i with
  | Assign x e => do (g, a) <- named (bound st) g e; Some (binding_to x (Named_as a) (knowing st g))
  | Load x address =>
      do s <- spot_of st address;
      match s with
      | In_variable i => do (held, _) <- take_local i st; do a <- held; Some (binding_to x (Named_as a) st)
      | In_block base cell =>
          Some match sign_of (Content base cell) (contents g) with
               | Some s => binding_to x (Named_as (Sign s)) st
               | None => binding_to x (Named_as (Sign (next g)))
                           (knowing st (Glossary (results g) ((Content base cell, next g) :: contents g) (nonzero g) (N.succ (next g))))
               end
      end
  | Store address e =>
      match spot_of st address with
      | Some (In_variable i) =>
          do (_, others) <- take_local i st; do (g, a) <- named (bound st) g e; Some (Progress g (bound st) ((i, Some a) :: others))
      | _ => None
      end
  | Allocate x Temporary =>
      let i := N.succ (fold_right (fun c => N.max (fst c)) 0%N (local_cells st)) in
      Some (Progress g ((x, Local i) :: bound st) ((i, None) :: local_cells st))
  | Release address Temporary =>
      match spot_of st address with
      | Some (In_variable (Npos i)) => do (_, others) <- take_local (Npos i) st; Some (Progress g (bound st) others)
      | _ => None
      end
  | Reshape _ _ _ => Some st
  | Take x root tag i =>
      do (g, a) <- named (bound st) g (Place root);
      Some match field_of g a tag i with
           | Some b => binding_to x (Named_as b) (knowing st g)
           | None => binding_to x (Named_as (Sign (next g)))
                       (knowing st (Glossary ((Part a tag i, next g) :: results g) (contents g) (nonzero g) (N.succ (next g))))
           end
  | _ => None
  end.
