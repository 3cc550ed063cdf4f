(** What the members, macros and helpers of the C mean for the cells. The theorems about the C are stated with this file. *)
From Pika Require Export Machine Statements.

(** * Values *)

(** C holds numbers, pointers to even blocks, and structs of these. The odd blocks are the result and temporary cells, which C has as variables. *)
Fixpoint is_word (v : value) : bool := match v with Int _ => true | Address block _ => N.even block | Struct parts => forallb is_word parts | _ => false end.
Definition is_variable (c : cell) : Prop := is_word (address_of c) = false.

Fixpoint datum_of (v : value) : datum :=
  match v with
  | Address block offset => Pair (Number (Z.of_N block)) (Number (Z.of_nat offset))
  | Data _ parts => Pair (Number 0) (Pair (fold_right Pair (Number 0) (map datum_of parts)) (Number 0))
  | _ => Number (number v)
  end.

(** Cells lie at words and hold words, and one at most. *)
Definition orderly (memory : heap) : Prop :=
  (forall c, In c memory -> is_word (address_of c) = true) /\
  forall a v, In (Word a (Some v)) memory -> is_word v = true /\ forall u, In (Word a (Some u)) memory -> u = v.

(** * Names *)

(** What a name in a C function stands for. *)
Inductive sense :=
| Computes (o : operation)
| Negates
| Tells                           (* whether a Bool is true *)
| Converts                        (* a cast, which keeps the value *)
| Measures                        (* a root as an unsigned number *)
| Reads (cell : nat)
| Locates (cell : nat)            (* the address of a member *)
| Counts                          (* the address of the count, which is no cell *)
| IsUnique                        (* true, since no block of a tree has two owners *)
| LetsGo                          (* true, for the same reason *)
| Keeps                           (* returns its argument: an unshare, or the barrier of a reuse *)
| Allocates (cells : nat)
| Frees (cells : nat)
| Peeks                           (* the word of an item, from its index and its array *)
| Fits (least most : Z)
| Traps
| Performs (name : string) (passed : list bool) (results : nat)    (* does what the procedure does, with these of its inputs *)
| Builds (tag : Z)                (* a struct, from its fields *)
| Takes (tags : list Z) (field : nat)   (* a field of a struct, if that has one of these constructors *)
| Sorts (answers : list (test * Z)).   (* a number for each constructor: the tag of a struct, or whether it is a certain one *)

Definition test_for (v : value) : option test :=
  match v with Int n => Some (IsWord n) | Struct (Int tag :: _) => Some (IsStruct tag) | _ => None end.

Definition answer_to (answers : list (test * Z)) (t : test) : option Z :=
  option_map snd (find (fun e => match fst e, t with IsWord m, IsWord n | IsStruct m, IsStruct n => m =? n | _, _ => false end) answers).

Fixpoint those {A} (wanted : list bool) (xs : list A) : list A :=
  match wanted, xs with b :: wanted, x :: xs => if b then x :: those wanted xs else those wanted xs | _, _ => [] end.

Definition divisor_of {A} (o : operation) (operands : list A) : list A :=
  match o with Binary Quotient | Binary Remainder => tl operands | _ => [] end.

(** A procedure has one result cell, or none. *)
Definition result_cells (outs : list value) (held : option value) : heap := map (fun out => Word out held) outs.

(** A platform, with the read-only and the writable cells for which a world stands, and why it has stopped. *)
Record machine := Machine {
  platform_of :> platform;
  stands : world platform_of -> heap -> heap -> Prop;
  stopped : world platform_of -> ending -> Prop }.

Section Platform.
  Variable m : machine.

  (** The call has returned [v] and changed nothing of [others], or has stopped. [P] holds when [v] is in the result cell. *)
  Definition concludes (answers : value -> datum -> Prop) outs frozen (variables : heap) (others : value -> heap) (P : ending -> Prop) o :=
    match o with
    | Returns d later => exists v changed after,
        is_word v = true /\ answers v d /\ stands m later frozen (changed ++ others v) /\
        Permutation after (result_cells outs (Some v) ++ changed ++ variables) /\ P (Returned after)
    | Stops later => exists e, stops e /\ stopped m later e /\ P e
    end.

  (** In each world that has the cells of [h], but for those that are variables, the call ends without a fault. *)
  Definition achieves (ends : world m -> outcome (world m) -> Prop) outs frozen h P : Prop :=
    forall w memory variables others,
      Permutation h (memory ++ variables) -> Forall is_variable variables -> stands m w frozen (memory ++ others) ->
      exists o, ends w o /\ concludes (fun v d => outs <> [] -> d = datum_of v) outs frozen variables (fun _ => others) P o.

  (** A C function as a procedure: its arguments are words, and the caller puts what it returns into the cell that follows them. *)
  Definition in_c (routines : table routine) : behaviour := fun name arguments frozen h P =>
    exists r, lookup name routines = Some r /\
    let inputs := firstn (length (parameters_of r)) arguments in
    let outs := skipn (length (parameters_of r)) arguments in
    exists old rest, Permutation h (result_cells outs old ++ rest) /\
      (forallb is_word inputs = true -> achieves (ends_in m routines name (map datum_of inputs)) outs frozen rest P).

  Variables (procedures : table procedure) (outside : behaviour).

  Section Name.
    Variables (name : string) (w : world m) (frozen h : heap).

    Let gives (operands : list value) (d : datum) := applied m name (fold_right Pair (Number 0) (map datum_of operands)) w = Some d.
    Let leaves (operands : list value) (d : datum) (after : heap) :=
      exists later, external m name (map datum_of operands) w = Some (Returns d later) /\ stands m later frozen after.
    Let halts (operands : list value) (e : ending) :=
      exists later, external m name (map datum_of operands) w = Some (Stops later) /\ stopped m later e.

    (** What the name does to these words, in a world that stands for [frozen] and [h]. *)
    Definition does (s : sense) (operands : list value) : Prop :=
      match s, operands with
      | Computes (Make (String _ _)), _ => True
      | Computes o, _ => ~ In (Int 0) (divisor_of o operands) -> gives operands (datum_of (operate o operands))
      | Negates, [v] => gives operands (datum_of (binary Minus (Int 0) v))
      | Tells, [v] => gives operands (boolean (truth v))
      | Converts, [v] => gives operands (datum_of v)
      | Measures, [v] => exists n, gives operands (Number n) /\ if small v then n = number v else 4096 <= n
      | Reads i, [v] => forall u, In (Word (shift v i) (Some u)) (h ++ frozen) -> gives operands (datum_of u)
      | Locates i, [v] => forall old, In (Word (shift v i) old) h -> gives operands (datum_of (shift v i))
      | Counts, [_] =>
          exists d later, gives operands d /\ external m "* =" [d; Number 1] w = Some (Returns (Number 0) later) /\ stands m later frozen h
      | IsUnique, [_] => gives operands (Number 1)
      | LetsGo, [_] => leaves operands (Number 1) h
      | Keeps, [v] => leaves operands (datum_of v) h
      | Allocates n, [] => exists block, N.even block = true /\ unused block (h ++ frozen) /\
          let root := Address block 0 in leaves [] (datum_of root) (Header root (Cells n) :: words root (repeat None n) ++ h)
      | Frees n, [v] => forall contents others, length contents = n ->
          Permutation h (Header v (Cells n) :: words v contents ++ others) -> leaves operands (Number 0) others
      | Peeks, [index; array] => forall u, has_item (h ++ frozen) array index u -> leaves operands (datum_of u) h
      | Fits least most, [v] => if (least <=? number v) && (number v <=? most) then leaves operands (Number 0) h else halts operands Misfit
      | Traps, _ => halts operands Aborted
      | Builds tag, _ => gives operands (datum_of (Struct (Int tag :: operands)))
      | Takes tags i, [v] => forall tag fields u, In tag tags -> v = Struct (Int tag :: fields) -> nth_error fields i = Some u -> gives operands (datum_of u)
      | Sorts answers, [v] => forall t n, test_for v = Some t -> answer_to answers t = Some n -> gives operands (Number n)
      | _, _ => True
      end.
  End Name.

  (** A result cell that nothing else reaches. *)
  Definition apart (memory : heap) (out : value) : Prop := exists block, out = Address block 0 /\ N.even block = false /\ unused block memory.

  Definition performs (name procedure : string) (passed : list bool) (results : nat) : Prop :=
    forall inputs outs old frozen h P,
      length inputs = length passed -> forallb is_word inputs = true -> length outs = results -> Forall (apart (h ++ frozen)) outs ->
      runs procedures outside procedure (inputs ++ outs) frozen (result_cells outs old ++ h) P ->
      achieves (fun w o => external m name (map datum_of (those passed inputs)) w = Some o) outs frozen h P.

  (** The platform does what the vocabulary says. Nothing is asked of where it allocates, but that the block is unused. *)
  Record speaks (vocabulary : table sense) : Prop := {
    stands_orderly : forall w frozen h, stands m w frozen h -> orderly (h ++ frozen);
    stands_permuted : forall w frozen h other, stands m w frozen h -> Permutation h other -> stands m w frozen other;
    stores : forall w frozen a old others v, stands m w frozen (Word a old :: others) -> is_word v = true ->
      exists later, external m "* =" [datum_of a; datum_of v] w = Some (Returns (Number 0) later) /\
        stands m later frozen (Word a (Some v) :: others);
    names_do : forall name s w frozen h operands,
      lookup name vocabulary = Some s -> stands m w frozen h -> forallb is_word operands = true -> does name w frozen h s operands;
    calls_perform : forall name procedure passed results,
      lookup name vocabulary = Some (Performs procedure passed results) -> performs name procedure passed results }.
End Platform.
