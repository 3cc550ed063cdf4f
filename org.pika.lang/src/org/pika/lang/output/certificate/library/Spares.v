(** Rewrites the contracts that take a spare block of a struct, of which C passes the root. Nothing is proved of this either.

    Such a root gets a layout of its own, with one constructor and no fields. The procedure starts by opening it. *)
From Pika Require Export Unboxing.

Record spare := Spare { receiver : string; parameter : string; of_layout : string; of_constructor : string }.

Definition spare_layout (s : spare) : string := (of_layout s ++ " " ++ of_constructor s)%string.
Definition spares_of (name : string) : list spare -> list spare := filter (fun s => String.eqb (receiver s) name).

Definition vacant_equation (sh : shape) : equation :=
  let address := block_of "x" in
  let parts := with_block sh [address] ++ map (temporary "x") (in_root sh) in
  Equation vacancy [] parts None (Literal (number_of_shape sh) :: map just parts)
    (with_block sh (Block (just address) (Cells (new_size sh)) :: map (fun i => Cell (Named address i) None) (seq 0 (new_size sh)))).

Definition spare_layouts (layouts : table layout) (structs : table (list lodging)) : list spare -> table layout :=
  map (fun s => (spare_layout s,
    Layout ["x"] match lookup (of_constructor s) (shapes_of layouts structs (of_layout s)) with Some sh => [vacant_equation sh] | None => [] end)).

(** No call has a hint for the value of the root, so that is [vacant]. *)
Definition taking_root (s : spare) (l : lemma) : lemma :=
  let c := claim l in
  let value := ("#" ++ parameter s)%string in
  let stays x := match x with Cell a _ | Block a _ => negb (is_named (parameter s) a) | _ => true end in
  Derived
    (Contract (subject c) (passed c) (logical c ++ [value]) (means c) (operands c) (result_value c) (result_word c) (reads c)
      (Laid (spare_layout s) (just (parameter s)) [] (just value) :: filter stays (takes c)) (gives c) (rank c))
    (plan l) (Opens [(vacancy, ([], argument l))] Ends).

Definition opening_root (s : spare) (body : statement) : statement :=
  let root := just (parameter s) in Switch root [(IsBlock [], Then (Reshape root (of_layout s) (of_constructor s)) body)] [] Unreachable.

Definition taking_roots (all : list spare) : list lemma -> list lemma := map (fun l => fold_right taking_root l (spares_of (subject (claim l)) all)).

Definition opening_roots (all : list spare) (p : program) : program :=
  Program (functions p) (layouts p) (map (fun '(name, q) => (name, Procedure (inputs q) (fold_right opening_root (code q) (spares_of name all)))) (procedures p)).
