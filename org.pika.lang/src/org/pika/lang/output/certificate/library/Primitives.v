(** What the primitives of arrays do to counted memory. An array is one counted block, with its size and a word for each item.
    A primitive applies its row of Arrays.v to those words, retains the items of the result, and releases what it consumes.
    The C comes to the same counts with less work: it keeps the block and its items where the array has no other owner. *)
From Pika Require Export Counting.

Local Open Scope string_scope.
Local Open Scope list_scope.
Local Open Scope Z_scope.

(** An [Other] array holds numbers, in a layout of its own. *)
Inductive part := Scalar | Item | Items | Other | Pair.

(** The operands of a row, each with whether it is consumed, and its result. *)
Definition signatures : table (list (part * bool) * part) :=
  let scalar := (Scalar, false) in [
  ("array filled", ([scalar; (Item, false)], Items));
  ("array size", ([(Items, false)], Scalar));
  ("array at", ([scalar; (Items, false)], Item));
  ("array put", ([scalar; (Item, true); (Items, true)], Items));
  ("array swap", ([scalar; scalar; (Items, true)], Items));
  ("array push", ([(Item, true); (Items, true)], Items));
  ("array equal", ([(Other, false); (Other, false)], Scalar));
  ("array slice", ([scalar; scalar; (Items, false)], Items));
  ("array append", ([(Items, true); (Items, false)], Items));
  ("array reserve", ([scalar; (Items, true)], Items));
  ("array has", ([scalar; (Items, false)], Scalar));
  ("array take", ([scalar; (Items, true)], Pair));
  ("array give", ([scalar; (Item, true); (Items, true)], Items));
  ("array pop", ([(Items, true)], Pair))].

(** A row for one layout of arrays. That of a literal, ["array of"], has its items as [constants]. *)
Record primitive := Primitive { row_name : string; array_layout : string; pair_layout : string; constants : list Z }.

Definition signature_of (q : primitive) : option (list (part * bool) * part) :=
  if String.eqb (row_name q) "array of" then Some ([], Items) else if constants q then lookup (row_name q) signatures else None.

Section Primitives.
  Variables (shared : sharing) (layouts : table layout) (q : primitive) (i : item).

  Definition word_references {A} (words : list A) : list (string * A) :=
    match i with Nested l => if is_counted shared l then map (pair l) words else [] | _ => [] end.

  Definition operand (m : memory) (kind : part) (w : value) : option value :=
    match kind, w with
    | (Items | Other), Address a _ => if count m a =? 0 then None else Some (Array (map (fun cell => word_at [cell] 0) (tl (contents m a))))
    | (Items | Other), _ => None
    | _, _ => Some w
    end.

  Definition consumed {A} (kinds : list (part * bool)) (arguments : list A) : list (string * A) :=
    flat_map (fun '(kind, w) => match kind with (Item, true) => word_references [w] | (Items, true) => [(array_layout q, w)] | _ => [] end)
      (combine kinds arguments).

  (** The words of the items that a result has. *)
  Definition contained_words (kind : part) (result : value) : list value :=
    match kind, result with
    | Item, _ => [result]
    | Items, Data _ words => words
    | Pair, Data _ [first; Data _ words] => first :: words
    | _, _ => []
    end.

  Definition new_block (cells : list value) (m : memory) (next : value -> memory -> Prop) : Prop :=
    forall a, count m a = 0 -> next (Address a 0) (filled m a (map Some cells)).

  Definition built (kind : part) (result : value) (m : memory) (next : value -> memory -> Prop) : Prop :=
    match kind, result with
    | Items, Data _ words => new_block (Int (Zlength words) :: words) m next
    | Pair, Data _ [first; Data _ words] => new_block (Int (Zlength words) :: words) m (fun array m => new_block [first; array] m next)
    | _, _ => next result m
    end.

  Definition performs (arguments : list value) (m : memory) (Q : promised) : Prop :=
    exists kinds kind row given out operands result kept depth rest,
      signature_of q = Some (kinds, kind) /\ lookup (row_name q) primitives = Some row /\ arguments = given ++ [out] /\
      Forall2 (fun '(kind, w) v => operand m (fst kind) w = Some v) (combine kinds given) operands /\
      row (map Int (constants q) ++ operands) = Some result /\
      each retain (map snd (word_references (contained_words kind result))) m = Some kept /\
      each (release shared layouts depth) (consumed kinds given) kept = Some rest /\
      built kind result rest (fun word after => exists last, write out word after = Some last /\ Q (Some last)).
End Primitives.

(** The functions in C: these primitives, and whatever else is supplied. *)
Definition with_primitives shared layouts (qs : table primitive) (in_c : string -> list value -> memory -> promised -> Prop) name arguments m Q : Prop :=
  match lookup name qs with
  | Some q => exists i, lookup (array_layout q) layouts = Some (ArrayOf i) /\ performs shared layouts q i arguments m Q
  | None => in_c name arguments m Q
  end.
