(** Rewrites procedures for the layouts of Structs.v. Nothing is proved of this, since the checker runs again on what it gives.

    A [Reshape] after an [Allocate], or at the start of an arm, says which constructor a root has. *)
From Pika Require Export Rules Structs.
Open Scope string_scope.
Open Scope list_scope.

(** The cell of each field, and those that are yet to be written. Until none is, each field lies in a temporary cell. *)
Record draft := Draft { numbered_as : Z; field_cells : list nat; unwritten : list nat }.

Definition cell_of (e : equation) (field : string) : list nat :=
  flat_map (fun x =>
    match x, word_of e field with Cell (Named _ i) (Some held), Named word _ => if is_named word held then [i] else [] | _, _ => [] end) (conjuncts e).

Definition temporary (root : string) (cell : nat) : string := Nat.iter (S cell) (String.append ".") root.
Definition loaded (root : string) (cell : nat) : string := "*" ++ temporary root cell.
Definition position (cell : nat) (d : draft) : option nat := option_map fst (find (fun e => Nat.eqb (snd e) cell) (numbered (field_cells d))).

(** Builds the struct if all its fields are there. *)
Definition finishing (root : string) (d : draft) (rest : statement) : statement :=
  if unwritten d then
    fold_right (fun i s => let cell := Named (temporary root i) 0 in Then (Load (loaded root i) cell) (Then (Release cell Temporary) s))
      (Then (Build root (numbered_as d) (map (fun i => Named (loaded root i) 0) (field_cells d))) rest) (field_cells d)
  else rest.

Section Unboxing.
  (** [needless] has the layout of each copy or free that C does not call. *)
  Variables (layouts : table layout) (structs : list string) (needless : table string).

  Definition drafts_for (name : string) : table draft :=
    match existsb (String.eqb name) structs, lookup name layouts with
    | true, Some l =>
        flat_map (fun '(tag, e) =>
          if root_word e then [] else [(constructor_of e, Draft (Z.of_nat tag) (flat_map (cell_of e) (field_values e)) [])]) (numbered (equations l))
    | _, _ => []
    end.

  Definition shape_at_start (s : statement) : table draft * string :=
    match s with Then (Reshape _ name c) _ => (drafts_for name, c) | _ => ([], "") end.

  Definition announced (s : statement) : option draft := let (all, c) := shape_at_start s in lookup c all.

  Definition without_arm (arms : list (test * statement)) (others : list test) : list test :=
    let shapes := map (fun arm => shape_at_start (snd arm)) arms in
    match others, shapes with
    | _ :: _, ((_ :: _) as all, _) :: _ =>
        filter (fun t => match t with IsWord _ => true | _ => false end) others ++
        flat_map (fun '(c, d) => if existsb (fun e => String.eqb (snd e) c) shapes then [] else [IsStruct (numbered_as d)]) all
    | _, _ => others
    end.

  Fixpoint unboxed (roots : table draft) (s : statement) : statement :=
    match s with
    | Then i rest =>
        let plainly (_ : unit) := Then i (unboxed roots rest) in
        let writing (address : place) (write : place -> statement -> statement) :=
          match address with
          | Named y cell =>
              match lookup y roots with
              | Some d =>
                  if position cell d then
                    let d := Draft (numbered_as d) (field_cells d) (remove Nat.eq_dec cell (unwritten d)) in
                    write (Named (temporary y cell) 0) (finishing y d (unboxed ((y, d) :: roots) rest))
                  else unboxed roots rest
              | None => write address (unboxed roots rest)
              end
          | _ => plainly tt
          end in
        match i with
        | Allocate y (Cells _) =>
            match announced rest, rest with
            | Some (Draft tag cells _), Then _ later =>
                let d := Draft tag cells cells in
                fold_right (fun i => Then (Allocate (temporary y i) Temporary)) (finishing y d (unboxed ((y, d) :: roots) later)) cells
            | _, _ => plainly tt
            end
        | Reshape (Named y _) _ _ => match announced s with Some d => unboxed ((y, d) :: roots) rest | None => plainly tt end
        | Load x (Named y cell) =>
            match (do d <- lookup y roots; do i <- position cell d; Some (Take x (Named y 0) (numbered_as d) i)) with
            | Some take => Then take (unboxed roots rest)
            | None => plainly tt
            end
        | Store address e => writing address (fun a => Then (Store a e))
        | StoreNarrow least most address e => writing address (fun a => Then (StoreNarrow least most a e))
        | Release (Named y _) (Cells _) => if lookup y roots then unboxed roots rest else plainly tt
        | Invoke f es =>
            let sharing name e s := Then (Assign "*" e) (Then (Share (Named "*" 0) name) s) in
            match lookup f needless, es, last es (Place (Literal 0)) with
            | Some name, [e], _ => sharing name e (unboxed roots rest)
            | Some name, [e; _], Place out => writing out (fun a s => sharing name e (Then (Store a e) s))
            | _, _, Place (Named y _ as out) =>
                match lookup y roots with
                | Some (Draft _ _ (_ :: _)) => writing out (fun a => Then (Invoke f (removelast es ++ [Place a])))
                | _ => plainly tt
                end
            | _, _, _ => plainly tt
            end
        | _ => plainly tt
        end
    | Branch condition yes no => Branch condition (unboxed roots yes) (unboxed roots no)
    | Switch subject arms others otherwise =>
        Switch subject
          (map (fun '(t, code) => (match announced code with Some d => IsStruct (numbered_as d) | None => t end, unboxed roots code)) arms)
          (without_arm arms others) (unboxed roots otherwise)
    | _ => s
    end.
End Unboxing.

Definition unbox (p : program) (structs : list string) (needless : table string) : table procedure :=
  map (fun '(name, q) => (name, Procedure (inputs q) (unboxed (layouts p) structs needless [] (code q)))) (procedures p).
