(** Memory, layouts and the meaning of a synthesised program. Theorems are stated with this file and Language.v. *)
From Coq Require Export Permutation.
From Pika Require Export Language.

(** * Memory *)

(** A block of so many cells from [malloc], or a temporary cell. *)
Inductive extent := Cells (count : nat) | Temporary.

(** A word of memory, which may be uninitialised, or the right to release a block. *)
Inductive cell := Word (address : value) (content : option value) | Header (address : value) (e : extent).

(** The order of the cells means nothing. *)
Definition heap : Type := list cell.

Definition width (e : extent) : nat := match e with Cells count => count | Temporary => 1%nat end.

Fixpoint words (address : value) (contents : list (option value)) : heap :=
  match contents with
  | [] => []
  | content :: others => Word address content :: words (shift address 1) others
  end.

Definition address_of (c : cell) : value := match c with Word address _ | Header address _ => address end.

Definition unused (block : N) (memory : heap) : Prop :=
  forall c offset, In c memory -> address_of c <> Address block offset.

(** * Layouts *)

(** One conjunct of an assertion. A [Cell] without a content may hold anything, or nothing yet. [Within] takes no memory. *)
Inductive heaplet (A : Type) :=
| Cell (address : A) (content : option A)
| Block (address : A) (e : extent)
| Laid (layout : string) (root : A) (links : list A) (held : A)
| Within (least most : Z) (held : A).
Arguments Cell {A}.
Arguments Block {A}.
Arguments Laid {A}.
Arguments Within {A}.

Definition translate {A B} (f : A -> B) (x : heaplet A) : heaplet B :=
  match x with
  | Cell address content => Cell (f address) (option_map f content)
  | Block address e => Block (f address) e
  | Laid layout root links held => Laid layout (f root) (map f links) (f held)
  | Within least most held => Within least most (f held)
  end.

(** A value that C passes whole, without memory: the number of its constructor, and then a word for each field. *)
Notation Struct := (Data EmptyString).

(** One equation of a layout. The words that stand for its fields of data types are existential. With [root_parts], its root is a [Struct]. *)
Record equation := Equation {
  constructor_of : string;
  field_values : list string;
  field_words : list string;
  root_word : option Z;
  root_parts : list place;
  conjuncts : list (heaplet place) }.

(** How an array holds each of its items. No layout of a program is [Noted], which only Marking.v needs. *)
Inductive item := Words | Narrow (least most : Z) | Nested (layout : string) | Noted (key : Z) (i : item).

(** [formals] are the root and the further parameters. *)
Inductive layout := Layout (formals : list string) (equations : list equation) | ArrayOf (i : item).

Definition formals (l : layout) : list string := match l with Layout formals _ => formals | ArrayOf _ => [] end.
Definition equations (l : layout) : list equation := match l with Layout _ equations => equations | ArrayOf _ => [] end.

Definition bindings {A} (l : layout) (e : equation) (root : A) (links values pointers : list A) : table A :=
  combine (field_words e) pointers ++ combine (field_values e) values ++ combine (formals l) (root :: links).

Definition instantiate (env : table value) : list (heaplet place) -> list (heaplet value) :=
  map (translate (locate env)).

Definition rooted (e : equation) (env : table value) (root : value) : Prop :=
  root_parts e <> [] -> root = Struct (map (locate env) (root_parts e)) /\ whole root = true.

(** Each item comes with the word that stands for it, if it is nested. *)
Fixpoint items_from (address : value) (i : item) (items : list (value * value)) : list (heaplet value) :=
  match items with
  | [] => []
  | (word, held) :: others =>
      match i with
      | Words => [Cell address (Some held)]
      | Narrow least most => [Cell address (Some held); Within least most held]
      | Nested name => [Cell address (Some word); Laid name word [] held]
      | Noted _ _ => []
      end ++ items_from (shift address 1) i others
  end.

(** The model of an array: one block, with the size and then the items. Only the primitives look into it. *)
Definition array_parts (root : value) (i : item) (items : list (value * value)) : list (heaplet value) :=
  let block i := Block root (Cells (S (length items))) :: Cell root (Some (Int (Zlength items))) :: items_from (shift root 1) i items in
  match i with Noted key inner => Cell (Int key) (Some root) :: block inner | _ => block i end.

Section Assertions.
  Variable layouts : table layout.

  (** The representation predicate: the heap is exactly this heaplet, or exactly these heaplets side by side. *)
  Inductive holds : heaplet value -> heap -> Prop :=
  | holds_cell address v : whole v = true -> holds (Cell address (Some v)) [Word address (Some v)]
  | holds_any address content : holds (Cell address None) [Word address content]
  | holds_block block offset e : holds (Block (Address block offset) e) [Header (Address block offset) e]
  | holds_laid name l e root links values pointers h :
      lookup name layouts = Some l ->
      In e (equations l) ->
      length values = length (field_values e) ->
      length pointers = length (field_words e) ->
      (forall n, root_word e = Some n -> root = Int n) ->
      owns (instantiate (bindings l e root links values pointers) (conjuncts e)) h ->
      forallb whole values = true ->
      rooted e (bindings l e root links values pointers) root ->
      holds (Laid name root links (Data (constructor_of e) values)) h
  | holds_array name i root items h :
      lookup name layouts = Some (ArrayOf i) ->
      owns (array_parts root i items) h ->
      forallb whole (map snd items) = true ->
      holds (Laid name root [] (Array (map snd items))) h
  | holds_within least most v : least <= number v <= most -> holds (Within least most v) []
  with owns : list (heaplet value) -> heap -> Prop :=
  | owns_nothing : owns [] []
  | owns_more x xs h first others :
      holds x first -> owns xs others -> Permutation h (first ++ others) -> owns (x :: xs) h.

  (** The heaplet lies somewhere in the memory, where it may overlap others. *)
  Definition readable (memory : heap) (x : heaplet value) : Prop := exists h, holds x h /\ incl h memory.
End Assertions.

(** The cell of an array with this index holds this word. *)
Definition has_item (memory : heap) (array index word : value) : Prop :=
  exists i, index = Int (Z.of_nat i) /\ In (Word (shift array (S i)) (Some word)) memory.

(** * Programs *)

Inductive instruction :=
| Assign (x : string) (e : expr)
| Load (x : string) (address : place)
| Store (address : place) (e : expr)
| StoreNarrow (least most : Z) (address : place) (e : expr)
| Check (least most : Z) (e : expr)
| Allocate (x : string) (e : extent)
| Release (address : place) (e : extent)
| Reshape (address : place) (layout constructor : string)
| Invoke (callee : string) (arguments : list expr)
| Build (x : string) (tag : Z) (fields : list place)
| Take (x : string) (root : place) (tag : Z) (field : nat)
| Peek (x : string) (array : place) (index : expr).

(** How a constructor is recognised: by its word, as a block with these tags at these offsets, or as a struct. *)
Inductive test := IsWord (n : Z) | IsBlock (tags : list (nat * Z)) | IsStruct (tag : Z).

(** [Unreachable] has no rule below, so a theorem shows that it is not reached. [others] are the constructors without an arm. *)
Inductive statement :=
| Then (first : instruction) (rest : statement)
| Branch (condition : expr) (yes no : statement)
| Switch (subject : place) (arms : list (test * statement)) (others : list test) (otherwise : statement)
| Done
| Abort
| Unreachable.

Record procedure := Procedure { inputs : list string; code : statement }.

Fixpoint divisors (e : expr) : list expr :=
  match e with
  | Place _ => []
  | Op o operands =>
      match o with Binary Quotient | Binary Remainder => tl operands | _ => [] end ++ flat_map divisors operands
  end.

Definition defined (env : table value) (es : list expr) : Prop :=
  Forall (fun d => eval env d <> Int 0) (flat_map divisors es).

(** Whether the next thing that happens, other checks aside, is that the value is stored at this width or is passed. *)
Fixpoint narrows (least most : Z) (e : expr) (next : statement) : Prop :=
  match next with
  | Then (Check _ _ _) later => narrows least most e later
  | Then (StoreNarrow l m _ stored) _ => l = least /\ m = most /\ stored = e
  | Then (Invoke _ arguments) _ => In e arguments
  | _ => False
  end.

(** The words that stand for constructors beside those with blocks. No block lies there. *)
Definition small (v : value) : bool := match v with Int n => (0 <=? n) && (n <? 4096) | _ => false end.

Definition tagged (memory : heap) (v : value) (offset : nat) (n : Z) : Prop :=
  In (Word (shift v offset) (Some (Int n))) memory.

Definition passes (memory : heap) (v : value) (t : test) : Prop :=
  match t with
  | IsWord n => v = Int n
  | IsBlock tags => small v = false /\ forall offset n, In (offset, n) tags -> tagged memory v offset n
  | IsStruct tag => exists fields, v = Struct (Int tag :: fields)
  end.

Definition fails (memory : heap) (v : value) (t : test) : Prop :=
  match t with
  | IsWord n => v <> Int n
  | IsBlock tags =>
      small v = true \/ exists offset n other, In (offset, n) tags /\ other <> n /\ tagged memory v offset other
  | IsStruct tag => forall fields, v <> Struct (Int tag :: fields)
  end.

(** The first arm whose test passes, or [None] if all fail. *)
Inductive selects (memory : heap) (v : value) : list (test * statement) -> option statement -> Prop :=
| selects_none : selects memory v [] None
| selects_first t s arms : passes memory v t -> selects memory v ((t, s) :: arms) (Some s)
| selects_later t s arms chosen :
    fails memory v t -> selects memory v arms chosen -> selects memory v ((t, s) :: arms) chosen.

(** A procedure returns, or the program stops: by [Abort], or at a value that does not fit its place. *)
Inductive ending := Returned (after : heap) | Aborted | Misfit.

Definition stops (e : ending) : Prop := match e with Returned _ => False | _ => True end.

(** Of a function in C: called on these words, with this read-only and this writable memory, it comes to such an ending. *)
Definition behaviour : Type := string -> list value -> heap -> heap -> (ending -> Prop) -> Prop.

Section Execution.
  Variable procedures : table procedure.
  Variable outside : behaviour.

  (** [exec frozen env h s Q]: wherever the allocator puts its blocks, [s] comes without a fault to an ending that
      satisfies [Q]. It may read [h] and [frozen], but write and release only [h]. The relation is inductive, so it
      implies termination (Charguéraud, Chlipala, Erbsen and Gruetter, Omnisemantics, TOPLAS 2023). *)
  Inductive exec (frozen : heap) : table value -> heap -> statement -> (ending -> Prop) -> Prop :=
  | exec_done env h (Q : ending -> Prop) : Q (Returned h) -> exec frozen env h Done Q
  | exec_abort env h (Q : ending -> Prop) : Q Aborted -> exec frozen env h Abort Q
  | exec_assign env h x e rest Q :
      defined env [e] ->
      exec frozen ((x, eval env e) :: env) h rest Q ->
      exec frozen env h (Then (Assign x e) rest) Q
  | exec_load env h x address v rest Q :
      In (Word (locate env address) (Some v)) (h ++ frozen) ->
      exec frozen ((x, v) :: env) h rest Q ->
      exec frozen env h (Then (Load x address) rest) Q
  | exec_store env h address e old others rest Q :
      defined env [e] ->
      Permutation h (Word (locate env address) old :: others) ->
      exec frozen env (Word (locate env address) (Some (eval env e)) :: others) rest Q ->
      exec frozen env h (Then (Store address e) rest) Q
  | exec_store_narrow env h least most address e rest Q :
      least <= number (eval env e) <= most ->
      exec frozen env h (Then (Store address e) rest) Q ->
      exec frozen env h (Then (StoreNarrow least most address e) rest) Q
  | exec_check env h least most e rest (Q : ending -> Prop) :
      defined env [e] ->
      narrows least most e rest ->
      (least <= number (eval env e) <= most -> exec frozen env h rest Q) ->
      (~ least <= number (eval env e) <= most -> Q Misfit) ->
      exec frozen env h (Then (Check least most e) rest) Q
  | exec_allocate env h x e rest Q :
      (forall block, unused block (h ++ frozen) ->
         let root := Address block 0 in
         exec frozen ((x, root) :: env) (Header root e :: words root (repeat None (width e)) ++ h) rest Q) ->
      exec frozen env h (Then (Allocate x e) rest) Q
  | exec_release env h address e contents others rest Q :
      length contents = width e ->
      Permutation h (Header (locate env address) e :: words (locate env address) contents ++ others) ->
      exec frozen env others rest Q ->
      exec frozen env h (Then (Release address e) rest) Q
  | exec_reshape env h address name constructor rest Q :
      exec frozen env h rest Q ->
      exec frozen env h (Then (Reshape address name constructor) rest) Q
  | exec_invoke env h callee arguments p P rest (Q : ending -> Prop) :
      defined env arguments ->
      lookup callee procedures = Some p ->
      exec frozen (combine (inputs p) (map (eval env) arguments)) h (code p) P ->
      (forall after, P (Returned after) -> exec frozen env after rest Q) ->
      (forall e, stops e -> P e -> Q e) ->
      exec frozen env h (Then (Invoke callee arguments) rest) Q
  | exec_outside env h callee arguments P rest (Q : ending -> Prop) :
      defined env arguments ->
      lookup callee procedures = None ->
      outside callee (map (eval env) arguments) frozen h P ->
      (forall after, P (Returned after) -> exec frozen env after rest Q) ->
      (forall e, stops e -> P e -> Q e) ->
      exec frozen env h (Then (Invoke callee arguments) rest) Q
  | exec_branch env h condition yes no Q :
      defined env [condition] ->
      exec frozen env h (if truth (eval env condition) then yes else no) Q ->
      exec frozen env h (Branch condition yes no) Q
  | exec_switch env h subject arms others otherwise chosen Q :
      selects (h ++ frozen) (locate env subject) arms chosen ->
      (chosen = None -> Exists (passes (h ++ frozen) (locate env subject)) others) ->
      exec frozen env h (match chosen with Some s => s | None => otherwise end) Q ->
      exec frozen env h (Switch subject arms others otherwise) Q
  | exec_build env h x tag fields rest Q :
      exec frozen ((x, Struct (Int tag :: map (locate env) fields)) :: env) h rest Q ->
      exec frozen env h (Then (Build x tag fields) rest) Q
  | exec_take env h x root tag fields i v rest Q :
      locate env root = Struct (Int tag :: fields) ->
      nth_error fields i = Some v ->
      exec frozen ((x, v) :: env) h rest Q ->
      exec frozen env h (Then (Take x root tag i) rest) Q
  | exec_peek env h x array index v rest Q :
      defined env [index] ->
      has_item (h ++ frozen) (locate env array) (eval env index) v ->
      exec frozen ((x, v) :: env) h rest Q ->
      exec frozen env h (Then (Peek x array index) rest) Q.

  Definition runs (name : string) (arguments : list value) (frozen h : heap) (Q : ending -> Prop) : Prop :=
    match lookup name procedures with
    | Some p => exec frozen (combine (inputs p) arguments) h (code p) Q
    | None => exists P, outside name arguments frozen h P /\ forall e, P e -> Q e
    end.
End Execution.

Definition allowed (mode : strictness) (returned : heap -> Prop) (e : ending) : Prop :=
  match e with Returned after => returned after | Aborted => mode = Lenient | Misfit => True end.

(** Total correctness. The call reads [reads], which may alias and may lie in memory that cannot be written. If it returns,
    it has turned [takes] into exactly [gives], so nothing leaks, and has left all other memory as it was. *)
Definition correct (mode : strictness) (procedures : table procedure) (outside : behaviour) (layouts : table layout)
    (name : string) (arguments : list value) (reads takes : list (heaplet value)) (gives : value -> list (heaplet value)) : Prop :=
  forall frozen h mine others,
    forallb whole arguments = true ->
    Permutation h (mine ++ others) ->
    owns layouts takes mine ->
    Forall (readable layouts (others ++ frozen)) reads ->
    runs procedures outside name arguments frozen h (allowed mode (fun after =>
      exists word result, Permutation after (result ++ others) /\ owns layouts (gives word) result)).

(** The call does not abort. *)
Notation triple := (correct Strict).

(** The call may abort. It must stop if [gives] has a value that is not [whole], since no heap holds that. *)
Notation triple_or_trap := (correct Lenient).
