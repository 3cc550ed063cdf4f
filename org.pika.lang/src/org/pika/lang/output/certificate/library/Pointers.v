(** Rewrites contracts and procedures so that a [Ptr] argument is its value, as it is in the C functions of a certificate.
    Nothing is proved of this, since the checker runs again on what it gives. *)
From Pika Require Export Checker.

(** Each parameter that points at a borrowed cell, with the logical variable for what that holds. *)
Definition pointers_of (c : contract) : table string :=
  flat_map (fun x => match x with Cell (Named pointer O) (Some (Named v O)) => [(pointer, v)] | _ => [] end) (reads c).

(** The two change places, so the hints of calls still fit. *)
Definition by_value (c : contract) : contract :=
  let pairs := flat_map (fun '(pointer, v) => [(pointer, v); (v, pointer)]) (pointers_of c) in
  let swapped := map (fun x => match lookup x pairs with Some y => y | None => x end) in
  Contract (subject c) (swapped (passed c)) (swapped (logical c)) (means c) (operands c) (result_value c) (result_word c)
    (filter (fun x => match x with Cell _ _ => false | _ => true end) (reads c)) (takes c) (gives c) (rank c).

Definition lemma_by_value (l : lemma) : lemma := Derived (by_value (claim l)) (plan l) (argument l).

Section Procedures.
  Variable contracts : list contract.

  (** For each parameter, whether it is such a pointer. *)
  Definition pointing (name : string) : list bool :=
    match find (fun c => String.eqb (subject c) name) contracts with
    | Some c => map (fun x => if lookup x (pointers_of c) then true else false) (passed c)
    | None => []
    end.

  Definition pointee (x : string) : string := ("*" ++ x)%string.

  Definition as_passed (name : string) (es : list expr) : list (list instruction * expr) :=
    map (fun use => match use with (true, Place (Named x O)) => ([Load (pointee x) (Named x O)], Place (Named (pointee x) O)) | (_, e) => ([], e) end)
      (combine (pointing name) es).

  (** The loads for a call stand ahead of its checks. *)
  Fixpoint loads_for (s : statement) : list instruction :=
    match s with Then (Check _ _ _) rest => loads_for rest | Then (Invoke name es) _ => flat_map fst (as_passed name es) | _ => [] end.

  Fixpoint passing_values (own : list string) (is_loaded : bool) (s : statement) : statement :=
    let onward := passing_values own false in
    fold_right Then
      match s with
      | Then (Load x (Named y O as pointer) as i) rest => Then (if existsb (String.eqb y) own then Assign x (Place pointer) else i) (onward rest)
      | Then (Check _ _ _ as i) rest => Then i (passing_values own true rest)
      | Then (Invoke name es) rest => Then (Invoke name (map snd (as_passed name es))) (onward rest)
      | Then i rest => Then i (onward rest)
      | Branch condition yes no => Branch condition (onward yes) (onward no)
      | Switch subject arms others otherwise => Switch subject (map (fun '(t, code) => (t, onward code)) arms) others (onward otherwise)
      | _ => s
      end (if is_loaded then [] else loads_for s).
End Procedures.

Definition without_pointers (assumed : list contract) (lemmas : list lemma) (p : program) : program :=
  let contracts := assumed ++ map claim lemmas in
  let rewritten '(name, q) :=
    (name, Procedure (inputs q) (passing_values contracts (map snd (filter fst (combine (pointing contracts name) (inputs q)))) false (code q))) in
  Program (functions p) (layouts p) (map rewritten (procedures p)).
