(** What the primitives of arrays compute. Each is undefined outside its range, so a function tests before it calls one. *)
From Pika Require Export Values.

Local Open Scope string_scope.
Local Open Scope list_scope.
Local Open Scope Z_scope.

Notation Array items := (Data "[]"%string items).

Definition items_of (v : value) : option (list value) :=
  match v with Data c items => if String.eqb c "[]" then Some items else None | _ => None end.

Definition with_items (array : value) (result : list value -> option value) : option value :=
  match items_of array with Some items => result items | None => None end.

Definition with_item (index : Z) (items : list value) (result : value -> value) : option value :=
  if (0 <=? index) && (index <? Zlength items) then option_map result (nth_error items (Z.to_nat index)) else None.

Definition with_last (array : value) (result : value -> list value -> value) : option value :=
  with_items array (fun items => with_item (Zlength items - 1) items (fun item => result item (removelast items))).

Definition replaced (index : Z) (item : value) (items : list value) : list value :=
  firstn (Z.to_nat index) items ++ item :: skipn (S (Z.to_nat index)) items.

Fixpoint same_numbers (xs ys : list value) : bool :=
  match xs, ys with
  | [], [] => true
  | x :: xs, y :: ys => equal x y && same_numbers xs ys
  | _, _ => false
  end.

Definition primitives : table (list value -> option value) := [
  ("array of", fun items => Some (Array items));
  ("array filled", fun arguments =>
     match arguments with
     | [Int size; item] => if 0 <=? size then Some (Array (repeat item (Z.to_nat size))) else None
     | _ => None
     end);
  ("array size", fun arguments =>
     match arguments with [array] => with_items array (fun items => Some (Int (Zlength items))) | _ => None end);
  ("array at", fun arguments =>
     match arguments with [Int i; array] => with_items array (fun items => with_item i items id) | _ => None end);
  ("array put", fun arguments =>
     match arguments with
     | [Int i; item; array] => with_items array (fun items => with_item i items (fun _ => Array (replaced i item items)))
     | _ => None
     end);
  ("array swap", fun arguments =>
     match arguments with
     | [Int i; Int j; array] =>
         with_items array (fun items =>
           match with_item i items id with
           | Some one => with_item j items (fun other => Array (replaced j one (replaced i other items)))
           | None => None
           end)
     | _ => None
     end);
  ("array push", fun arguments =>
     match arguments with [item; array] => with_items array (fun items => Some (Array (items ++ [item]))) | _ => None end);
  ("array equal", fun arguments =>
     match arguments with
     | [one; other] => with_items one (fun xs => with_items other (fun ys => Some (Int (Z.b2z (same_numbers xs ys)))))
     | _ => None
     end);
  ("array slice", fun arguments =>
     match arguments with
     | [Int from; Int to; array] =>
         with_items array (fun items =>
           if (0 <=? from) && (from <=? to) && (to <=? Zlength items)
           then Some (Array (skipn (Z.to_nat from) (firstn (Z.to_nat to) items)))
           else None)
     | _ => None
     end);
  ("array append", fun arguments =>
     match arguments with
     | [array; other] => with_items array (fun items => with_items other (fun more => Some (Array (items ++ more))))
     | _ => None
     end);
  ("array reserve", fun arguments => match arguments with [_; array] => Some array | _ => None end);
  ("array has", fun arguments =>
     match arguments with
     | [Int i; array] => with_items array (fun items => Some (Int (Z.b2z ((0 <=? i) && (i <? Zlength items)))))
     | _ => None
     end);
  ("array take", fun arguments =>
     match arguments with
     | [Int i; array] =>
         with_items array (fun items =>
           with_item i items (fun item => Data "Tuple2" [item; Array (removelast (replaced i (last items item) items))]))
     | _ => None
     end);
  ("array give", fun arguments =>
     match arguments with
     | [Int i; item; array] =>
         with_items array (fun items =>
           with_item i (items ++ [item]) (fun moved => Array (replaced i item (items ++ [moved]))))
     | _ => None
     end);
  ("array pop", fun arguments =>
     match arguments with [array] => with_last array (fun item rest => Data "Tuple2" [item; Array rest]) | _ => None end)
].
