(** The layouts as C has them, where some values are structs and not blocks. The theorems about the C are stated with this file. *)
From Pika Require Export Machine.

Definition is_named (x : string) (p : place) : bool := match p with Named y _ => String.eqb x y | Literal _ => false end.

(** What stands for a field: the root of its own layout, or else its value. *)
Definition word_of (e : equation) (field : string) : place :=
  match find (fun x => match x with Laid _ _ _ held => is_named field held | _ => false end) (conjuncts e) with
  | Some (Laid _ root _ _) => root
  | _ => Named field 0
  end.

(** The block and its cells go, and the root holds the fields. A constructor that is a word stays one. *)
Definition as_struct (tag : nat) (e : equation) : equation :=
  if root_word e then e else
  Equation (constructor_of e) (field_values e) (field_words e) None (Literal (Z.of_nat tag) :: map (word_of e) (field_values e))
    (filter (fun x => match x with Cell _ _ | Block _ _ => false | _ => true end) (conjuncts e)).

Definition numbered {A} (xs : list A) : list (nat * A) := combine (seq 0 (length xs)) xs.

Definition with_structs (names : list string) : table layout -> table layout :=
  map (fun '(name, l) =>
    (name, if existsb (String.eqb name) names then Layout (formals l) (map (fun '(tag, e) => as_struct tag e) (numbered (equations l))) else l)).
