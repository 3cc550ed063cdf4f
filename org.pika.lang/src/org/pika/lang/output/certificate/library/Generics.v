(** What depends on types: the instances of a generic function, comparisons, and the update of an item. *)
From Pika Require Export Source.

Local Open Scope string_scope.

(** A [VARIABLE] stands only in a data declaration, for the argument at that index. *)
Inductive type := INT | BOOL | FLOAT | ARRAY (item : type) | ARROW (from to : type) | DATA (family : string) (arguments : list type) | VARIABLE (i : nat).

Fixpoint substituted (arguments : list type) (t : type) : type :=
  match t with
  | ARRAY item => ARRAY (substituted arguments item)
  | ARROW from to => ARROW (substituted arguments from) (substituted arguments to)
  | DATA family ts => DATA family (map (substituted arguments) ts)
  | VARIABLE i => nth i arguments t
  | _ => t
  end.

(** The sort of a value, or of a function's result. *)
Fixpoint sort_for (t : type) : sort :=
  match t with INT => Integer | BOOL => Boolean | FLOAT => Floating | ARROW _ to => sort_for to | _ => Pointer end.

(** * Instances *)

Fixpoint spelt (t : type) : string :=
  match t with
  | INT => "int" | BOOL => "bool" | FLOAT => "float" | VARIABLE _ => "?"
  | ARRAY item => "[" ++ spelt item ++ "]"
  | ARROW from to => "(" ++ spelt from ++ " -> " ++ spelt to ++ ")"
  | DATA family [] => family
  | DATA family ts => "(" ++ String.concat " " (family :: map spelt ts) ++ ")"
  end.

(** The name of a function at these types. *)
Definition instance (name : string) (types : list type) : string := String.concat " " (name :: map spelt types).

Fixpoint generic (types : list type) : Type := match types with [] => declaration | _ :: others => type -> generic others end.

Fixpoint given (types : list type) : generic types -> declaration :=
  match types with [] => fun d => d | t :: others => fun d => given others (d t) end.

(** A generic function is a declaration over its type variables. It is also told its own name, after which it names lambdas. *)
Definition made (name : string) (types : list type) (d : string -> generic types) : string * declaration :=
  (instance name types, given types (d (instance name types))).

(** * Comparisons *)

(** The constructors of a family in their order, with the types of their fields. *)
Definition data : Type := table (list type).

Definition arities (constructors : data) : table nat := map (fun '(c, fields) => (c, List.length fields)) constructors.

Definition variable_pattern (x : string) : pattern := As x Any.
Definition by_equations (names : list string) (result : sort) equations := Declare names result (Match (map Local names) equations).

Fixpoint primed (name : string) (times : nat) : string := match times with O => name | S less => "'" ++ primed name less end.

Definition of_floats (o : operator) : operator :=
  match o with
  | Equal => FloatEqual | Unequal => FloatUnequal | Less => FloatLess | AtMost => FloatAtMost | Greater => FloatGreater | AtLeast => FloatAtLeast
  | other => other
  end.

Definition is_scalar (t : type) : bool := match t with INT | BOOL | FLOAT => true | _ => false end.

Section Comparisons.
  Variable families : table data.

  Definition constructors (t : type) : data :=
    match t with
    | DATA family ts => match lookup family families with Some d => map (fun '(c, fields) => (c, map (substituted ts) fields)) d | None => [] end
    | _ => []
    end.

  Definition is_enumeration (t : type) : bool :=
    match constructors t with [] => false | all => forallb (fun '(_, fields) => Nat.eqb (List.length fields) 0) all end.

  Definition derived (name : string) (t : type) (operands : list phrase) : phrase := Apply (Global (instance name [t])) operands.

  Definition by_rank (o : operator) (t : type) (a b : phrase) : phrase := infix o (derived "#" t [a]) (derived "#" t [b]).

  Definition equality (t : type) (a b : phrase) : phrase :=
    match t with ARRAY INT => on_array "array equal" [a; b] | _ => if is_enumeration t then by_rank Equal t a b else derived "==" t [a; b] end.

  (** Below, at or above zero as the first value is less, the same or neither. *)
  Definition order (t : type) (a b : phrase) : phrase := if is_enumeration t then by_rank Minus t a b else derived "<=>" t [a; b].

  (** [a o b], where both have the type. *)
  Definition comparison_at (o : operator) (t : type) (a b : phrase) : phrase :=
    let bit e := Choose e (Constant 1) (Constant 0) in
    match t, o with
    | INT, _ | BOOL, (Equal | Unequal) => infix o a b
    | BOOL, _ => infix o (bit a) (bit b)
    | FLOAT, _ => infix (of_floats o) a b
    | _, Equal => equality t a b
    | _, Unequal => Operate Not [equality t a b]
    | _, _ =>
        if is_enumeration t then by_rank o t a b else
        match o with
        | Greater => infix Less (order t b a) (Constant 0)
        | AtLeast => infix AtMost (order t b a) (Constant 0)
        | _ => infix o (order t a b) (Constant 0)
        end
    end.

  (** Two values of one type. *)
  Definition couple : Type := type * phrase * phrase.

  Fixpoint all_equal (couples : list couple) : phrase :=
    match couples with
    | [] => Constant 1
    | [(t, a, b)] => comparison_at Equal t a b
    | (t, a, b) :: others => infix And (comparison_at Equal t a b) (all_equal others)
    end.

  (** The order of a couple that differs, and otherwise [later]. *)
  Definition difference (c : couple) (later : phrase) : phrase :=
    let '(t, a, b) := c in
    if is_scalar t then Choose (comparison_at Equal t a b) later (Choose (comparison_at Less t a b) (Constant (-1)) (Constant 1))
    else match later with
         | Constant 0 => order t a b
         | _ => Bind "order" (order t a b) (Choose (infix Equal (Local "order") (Constant 0)) later (Local "order"))
         end.

  Definition binding (t : type) (side c : string) (fields : list type) : pattern :=
    Built (arities (constructors t)) c (indexed (fun i _ => variable_pattern (primed side i)) 0 fields).

  Definition field_by_field (t : type) (result : sort) (alike : list couple -> phrase) (apart : phrase) : declaration :=
    by_equations ["left"; "right"] result (
      map (fun '(c, fields) => ([binding t "a" c fields; binding t "b" c fields],
        [always (alike (indexed (fun i field => (field, Local (primed "a" i), Local (primed "b" i))) 0 fields))])) (constructors t)
      ++ [([Any; Any], [always apart])]).

  Let left := Local "left".
  Let right := Local "right".
  Let size array := on_array "array size" [array].
  Let has array := on_array "array has" [Local "index"; array].
  Let items rest := Bind "a" (on_array "array at" [Local "index"; left]) (Bind "b" (on_array "array at" [Local "index"; right]) rest).
  Let onward name t := derived name t [left; right; infix Plus (Local "index") (Constant 1)].

  (** The number of a value's constructor. *)
  Definition rank_of (t : type) : string * declaration := (instance "#" [t],
    by_equations ["left"] Integer (indexed (fun i '(c, fields) => ([binding t "a" c fields], [always (Constant (Z.of_nat i))])) 0 (constructors t))).

  (** Scalar fields are compared first. *)
  Definition equal_of (t : type) : string * declaration := (instance "==" [t],
    match t with
    | ARRAY _ => Declare ["left"; "right"] Boolean (infix And (infix Equal (size left) (size right)) (derived "==..." t [left; right; Constant 0]))
    | _ => field_by_field t Boolean (fun couples =>
        let (scalars, others) := partition (fun '(t, _, _) => is_scalar t) couples in all_equal (scalars ++ others)) (Constant 0)
    end).

  Definition compare_of (t : type) : string * declaration := (instance "<=>" [t],
    match t with
    | ARRAY _ => Declare ["left"; "right"] Integer (derived "<=>..." t [left; right; Constant 0])
    | _ => field_by_field t Integer (fold_right difference (Constant 0)) (by_rank Minus t left right)
    end).

  Let item (t : type) : type := match t with ARRAY item => item | _ => t end.

  (** Of two arrays of one size, from an index on. *)
  Definition equal_from_of (t : type) : string * declaration := (instance "==..." [t], Declare ["left"; "right"; "index"] Boolean
    (Choose (has left) (items (infix And (comparison_at Equal (item t) (Local "a") (Local "b")) (onward "==..." t))) (Constant 1))).

  (** An array comes before those that start with it. *)
  Definition compare_from_of (t : type) : string * declaration := (instance "<=>..." [t], Declare ["left"; "right"; "index"] Integer
    (let surplus := infix Minus (size left) (size right) in
     Choose (has left) (Choose (has right) (items (difference (item t, Local "a", Local "b") (onward "<=>..." t))) surplus) surplus)).
End Comparisons.

(** * The body of [update index change array] *)

(** An item of one of the [moved] types is taken out and given back. Any other is read and written. *)
Definition update_at (moved : list type) (item : type) : phrase :=
  let index := Local "index" in let array := Local "array" in let changed e := Apply (Local "change") [e] in
  if existsb (fun t => String.eqb (spelt t) (spelt item)) moved
  then Match [on_array "array take" [index; array]] [([Built [("Tuple2", 2%nat)] "Tuple2" [variable_pattern "item"; variable_pattern "rest"]],
    [always (on_array "array give" [index; changed (Local "item"); Local "rest"])])]
  else on_array "array put" [index; changed (on_array "array at" [index; array]); array].
