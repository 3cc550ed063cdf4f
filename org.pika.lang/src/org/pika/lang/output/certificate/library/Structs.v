(** The layouts as C has them, where some roots are structs and not addresses. The theorems about the C are stated with this file. *)
From Pika Require Export Machine.

Definition numbered {A} (xs : list A) : list (nat * A) := combine (seq 0 (length xs)) xs.

(** The block of a packed constructor: its cells, and which of the fields it has. The root holds the others. *)
Record lodging := Lodging { block_size : nat; lodgers : list nat }.

(** Inline constructors have no block, and need not be listed. *)
Definition lodging_at (tag : nat) (all : list lodging) : lodging := nth tag all (Lodging 0 []).

Definition lodged {A} (home : lodging) (inside : bool) (fields : list A) : list A :=
  map snd (filter (fun e => Bool.eqb (existsb (Nat.eqb (fst e)) (lodgers home)) inside) (numbered fields)).

Definition is_named (x : string) (p : place) : bool := match p with Named y _ => String.eqb x y | Literal _ => false end.

(** What stands for a field: the root of its own layout, or else its value. *)
Definition word_of (e : equation) (field : string) : place :=
  match find (fun x => match x with Laid _ _ _ held => is_named field held | _ => false end) (conjuncts e) with
  | Some (Laid _ root _ _) => root
  | _ => Named field 0
  end.

(** The root holds the constructor's number, the address of any block, and the other fields. A word stays a word. *)
Definition as_struct (tag : nat) (home : lodging) (e : equation) : equation :=
  let fields := map (word_of e) (field_values e) in
  let addresses := if block_size home then [] else ["&"%string] in
  let block x :=
    Block (Named x 0) (Cells (block_size home)) ::
    map (fun i => Cell (Named x i) (nth_error (lodged home true fields) i)) (seq 0 (block_size home)) in
  if root_word e then e else
  Equation (constructor_of e) (field_values e) (field_words e ++ addresses) None
    (Literal (Z.of_nat tag) :: map (fun x => Named x 0) addresses ++ lodged home false fields)
    (flat_map block addresses ++ filter (fun x => match x with Cell _ _ | Block _ _ => false | _ => true end) (conjuncts e)).

Definition with_structs (structs : table (list lodging)) : table layout -> table layout :=
  map (fun '(name, l) =>
    match lookup name structs with
    | Some all => (name, Layout (formals l) (map (fun '(tag, e) => as_struct tag (lodging_at tag all) e) (numbered (equations l))))
    | None => (name, l)
    end).
