(** The expressions of a procedure and those of its C function, on symbols. *)
From Pika Require Export Separation Printed.

(** [Truth s b] is 1 if the truth of the symbol is [b], and otherwise 0. *)
Inductive name := Given (n : Z) | Sign (s : N) | Truth (s : N) (b : bool).
Inductive origin := Result (o : operation) (operands : list name) | Content (base : name) (cell : nat) | Part (root : name) (tag : Z) (field : nat).

(** What the symbols stand for, the names that have been divided by, and the next symbol. Loads are forgotten at each effect. *)
Record glossary := Glossary { results : list (origin * N); contents : list (origin * N); nonzero : list name; next : N }.

Definition bumped (g : glossary) : glossary := Glossary (results g) (contents g) (nonzero g) (N.succ (next g)).
Definition forgetting (g : glossary) : glossary := Glossary (results g) [] (nonzero g) (next g).

Definition same_name (a b : name) : bool :=
  match a, b with
  | Given m, Given n => m =? n
  | Sign s, Sign t => N.eqb s t
  | Truth s b, Truth t c => N.eqb s t && Bool.eqb b c
  | _, _ => false
  end.

Definition same_operation (o q : operation) : {o = q} + {o <> q}.
Proof. decide equality; auto using string_dec; decide equality. Defined.

Definition same_origin (a b : origin) : bool :=
  match a, b with
  | Result o xs, Result q ys => if pairwise same_name xs ys then if same_operation o q then true else false else false
  | Content x i, Content y j => same_name x y && Nat.eqb i j
  | Part x m i, Part y n j => same_name x y && Nat.eqb i j && (m =? n)
  | _, _ => false
  end.

Lemma same_name_eq a b : same_name a b = true -> a = b.
Proof.
  destruct a, b; simpl; try easy; [now intros ->%Z.eqb_eq | now intros ->%N.eqb_eq | now intros [->%N.eqb_eq ->%Bool.eqb_prop]%andb_prop].
Qed.

Lemma same_names_eq xs ys : pairwise same_name xs ys = true -> xs = ys.
Proof. intros H%(pairwise_map _ (fun x => x) same_name_eq). now rewrite !map_id in H. Qed.

Definition sign_of (o : origin) (entries : list (origin * N)) : option N := option_map snd (find (fun e => same_origin o (fst e)) entries).

Lemma sign_in o entries s : sign_of o entries = Some s -> In (o, s) entries.
Proof.
  unfold sign_of. destruct (find _ _) as [[q ?]|] eqn:F; intros [= <-]. apply find_some in F as [? S]. enough (o = q) as -> by easy.
  destruct o, q; try easy; simpl in S; [follow S; subst; f_equal; now apply same_names_eq|..].
  - now apply andb_prop in S as [->%same_name_eq ->%Nat.eqb_eq].
  - now apply andb_prop in S as [[->%same_name_eq ->%Nat.eqb_eq]%andb_prop ->%Z.eqb_eq].
Qed.

(** A field of a struct that has been built here. *)
Definition built_field (g : glossary) (root : name) (tag : Z) (i : nat) : option name :=
  match find (fun e => same_name (Sign (snd e)) root) (results g) with
  | Some (Result (Make EmptyString) (Given n :: fields), _) => if n =? tag then nth_error fields i else None
  | _ => None
  end.

Definition field_of (g : glossary) (root : name) (tag : Z) (i : nat) : option name :=
  match built_field g root tag i with None => option_map Sign (sign_of (Part root tag i) (results g)) | found => found end.

Definition truth_name (b : bool) (a : name) : name :=
  match a with Given n => Given (Z.b2z (Bool.eqb (negb (n =? 0)) b)) | Sign s => Truth s b | Truth s c => Truth s (Bool.eqb c b) end.

Definition is_truth (a : name) : bool := match a with Given n => (n =? 0) || (n =? 1) | Sign _ => false | Truth _ _ => true end.
Definition literal_of (a : name) : option value := match a with Given n => Some (Int n) | _ => None end.

(** Of all data, C has only structs. *)
Definition is_make (o : operation) : bool := match o with Make (String _ _) => true | _ => false end.

Definition intern (g : glossary) (o : operation) (operands : list name) : glossary * name :=
  match (do vs <- all_of literal_of operands; match operate o vs with Int n => Some n | _ => None end) with
  | Some n => (g, Given n)
  | None =>
      match sign_of (Result o operands) (results g) with
      | Some s => (g, Sign s)
      | None => (Glossary ((Result o operands, next g) :: results g) (contents g) (nonzero g) (N.succ (next g)), Sign (next g))
      end
  end.

Definition compare (g : glossary) (o : operator) (a b : name) (holds : bool) : glossary * name :=
  let (g, c) := intern g (Binary o) [a; b] in (g, truth_name holds c).

Definition choose (g : glossary) (test yes no : name) : glossary * name :=
  match truth_name true test with
  | Truth s b =>
      let (x, y) := if b then (yes, no) else (no, yes) in
      if same_name x (Given 1) && same_name y (Given 0) then (g, Truth s true)
      else if same_name x (Given 0) && same_name y (Given 1) then (g, Truth s false)
      else let (g, c) := intern g Select [Truth s true; x; y] in (g, if is_truth x && is_truth y then truth_name true c else c)
  | known => (g, if same_name known (Given 0) then no else yes)
  end.

(** Each test is named in one way, whichever way it is written. *)
Definition combined (g : glossary) (o : operation) (operands : list name) : glossary * name :=
  match o, operands with
  | Binary ((Equal | Less | FloatEqual | FloatUnequal | FloatLess | FloatAtMost | FloatGreater | FloatAtLeast) as o), [a; b] => compare g o a b true
  | Binary Unequal, [a; b] => compare g Equal a b false
  | Binary Greater, [a; b] => compare g Less b a true
  | Binary AtLeast, [a; b] => compare g Less a b false
  | Binary AtMost, [a; b] => compare g Less b a false
  | Binary And, [a; b] => choose g a (truth_name true b) (Given 0)
  | Binary Or, [a; b] => choose g a (Given 1) (truth_name true b)
  | Not, [a] => (g, truth_name false a)
  | Select, [test; yes; no] => choose g test yes no
  | _, _ => intern g o operands
  end.

(** A variable of a procedure holds a word, or the address of a cell that C has as a variable. *)
Inductive binding := Named_as (a : name) | Local (index : N).

Definition in_turn {A} (one : glossary -> A -> option (glossary * name)) :=
  fix all (g : glossary) (es : list A) : option (glossary * list name) :=
    match es with [] => Some (g, []) | e :: es => do (g, a) <- one g e; do (g, others) <- all g es; Some (g, a :: others) end.

Fixpoint named (env : table binding) (g : glossary) (e : expr) : option (glossary * name) :=
  match e with
  | Place (Literal n) => Some (g, Given n)
  | Place (Named x O) => match lookup x env with Some (Named_as a) => Some (g, a) | _ => None end
  | Place _ => None
  | Op o es =>
      do (g, operands) <- in_turn (named env) g es;
      if is_make o then None
      else Some (combined (Glossary (results g) (contents g) (divisor_of o operands ++ nonzero g) (next g)) o operands)
  end.

Section Reading.
  Variables (vocabulary : table sense) (variables : table (option name)).

  (** C may read, take a field and divide only where the procedure has. *)
  Definition applying (g : glossary) (s : sense) (operands : list name) : option (glossary * name) :=
    match s, operands with
    | Computes o, _ =>
        if negb (is_make o) && forallb (fun a => existsb (same_name a) (nonzero g)) (divisor_of o operands)
        then Some (combined g o operands) else None
    | Negates, [a] => Some (combined g (Binary Minus) [Given 0; a])
    | Tells, [a] => Some (g, truth_name true a)
    | Converts, [a] => Some (g, a)
    | Reads i, [a] => do s <- sign_of (Content a i) (contents g); Some (g, Sign s)
    | IsUnique, [_] => Some (g, Given 1)
    | Builds tag, _ => Some (combined g (Make EmptyString) (Given tag :: operands))
    | Takes tags i, [a] => do b <- first (fun tag => field_of g a tag i) tags; Some (g, b)
    | _, _ => None
    end.

  Fixpoint read (g : glossary) (e : expression) : option (glossary * name) :=
    match e with
    | Var x => match lookup x variables with Some (Some a) => Some (g, a) | _ => None end
    | Num n => Some (g, Given n)
    | Apply text es => do (g, operands) <- read_operands g es; do s <- lookup text vocabulary; applying g s operands
    | Compute Difference _ _ | Both _ _ | Constant _ => None
    | Compute o a b =>
        do (g, x) <- read g a; do (g, y) <- read g b; Some (combined g (Binary match o with Same => Equal | _ => Less end) [x; y])
    | Choose test yes no =>
        do (g, t) <- read g test; do (g, x) <- read g yes; do (g, y) <- read g no; if is_truth t then Some (choose g t x y) else None
    end
  with read_operands (g : glossary) (e : expression) : option (glossary * list name) :=
    match e with
    | Both a others => do (g, x) <- read g a; do (g, xs) <- read_operands g others; Some (g, x :: xs)
    | Num 0 => Some (g, [])
    | _ => None
    end.
End Reading.
