(** The macros of a packed layout, each as its C computes, and the check of an arrangement that a certificate runs.
    [lawful] says what that check is for, and laws/PackedWords.v proves it. *)
From Pika Require Import Values.

(** * Arrangements *)

(** Some bits of the root, counted from the lowest, or a member of the block. *)
Inductive seat := Bits (shift count : Z) (signed : bool) | Member (bytes : Z) (signed : bool).

(** The bounds are those of the field's type. *)
Record field := Field { least : Z; most : Z; seat_of : seat }.

(** A member that is no integer counts as the number that its bytes spell. *)
Definition Bytes (bytes : Z) : field := Field 0 (2 ^ (8 * bytes) - 1) (Member bytes false).

(** [Either] is one integer. It lies in these bits if it fits there; otherwise in a block, and the bit below them is set. *)
Inductive form := Fields (has_block : bool) (fields : list field) | Either (shift count : Z) (large : field).

(** [inner_tag] is the size and the value of a number at the start of the block. *)
Record variant := Variant { name : string; mask : Z; mark : Z; inner_tag : option (Z * Z); form_of : form }.

Record arrangement := Arrangement { in_arena : bool; spare_bits : Z; variants : list variant }.

Definition fields_of (c : variant) : list field := match form_of c with Fields _ fs => fs | Either _ _ f => [f] end.
Definition union : list Z -> Z := fold_right Z.lor 0.
Definition flag (shift : Z) : Z := Z.shiftl 1 (shift - 1).
Definition is_member (f : field) : bool := match seat_of f with Member _ _ => true | Bits _ _ _ => false end.

(** * The macros *)

(** [((uint64_t)(n) & 0x7f) << 3] *)
Definition encoded (f : field) (n : Z) : Z :=
  match seat_of f with Bits shift count _ => Z.shiftl (Z.land n (Z.ones count)) shift | Member _ _ => 0 end.

(** [(int64_t)((uint64_t)x << 54) >> 57] if signed, and [(int64_t)(x >> 3 & 0x7f)] if not. *)
Definition decoded (shift count : Z) (signed : bool) (x : Z) : Z :=
  if signed then Z.shiftr (wrap (Z.shiftl x (64 - shift - count))) (64 - count) else Z.land (Z.shiftr x shift) (Z.ones count).

Definition lowest (bits : Z) (signed : bool) : Z := if signed then - 2 ^ (bits - 1) else 0.

(** What a field reads as, if the root is [x] and any member was assigned [n]. *)
Definition read (x : Z) (f : field) (n : Z) : Z :=
  match seat_of f with
  | Bits shift count signed => decoded shift count signed x
  | Member bytes signed => (n - lowest (8 * bytes) signed) mod 2 ^ (8 * bytes) + lowest (8 * bytes) signed
  end.

(** [PIKA_FITS] and [PIKA_IS_LARGE] *)
Definition FITS (count n : Z) : bool := (n + 2 ^ (count - 1)) mod 2 ^ 64 <? 2 * 2 ^ (count - 1).
Definition IS_LARGE (shift x : Z) : bool := negb (Z.land x (flag shift) =? 0).

(** [PIKA_GET] of each field *)
Definition GET (c : variant) (x : Z) (values : list Z) : list Z :=
  match form_of c with
  | Fields _ fs => map (fun '(f, n) => read x f n) (combine fs values)
  | Either shift count large => [if IS_LARGE shift x then read x large (hd 0 values) else decoded shift count true x]
  end.

Definition small (shift count : Z) : field := Field (- 2 ^ (count - 1)) (2 ^ (count - 1) - 1) (Bits shift count true).

Definition needs_block (c : variant) (values : list Z) : bool :=
  match form_of c with Fields has_block _ => has_block | Either _ count _ => negb (FITS count (hd 0 values)) end.

Definition always_has_block (c : variant) : bool := match form_of c with Fields has_block _ => has_block | _ => false end.
Definition only_members (c : variant) : bool := match form_of c with Fields _ fs => forallb is_member fs | _ => false end.

(** A block beside the word 0 needs no mark. *)
Definition unmarked (c : variant) : bool := (mask c =? 0) && always_has_block c.

Section Macros.
  Variable a : arrangement.

  (** A root is a [uint32_t] or a [uintptr_t]. *)
  Definition root_bits : Z := if in_arena a then 32 else 64.
  Definition address_mask : Z := Z.ldiff (Z.ones root_bits) (Z.ones (spare_bits a)).

  (** A block is known by its index in the arena, or by its address. *)
  Definition address_part (block : Z) : Z := if in_arena a then Z.shiftl block (spare_bits a) else block.

  (** [PIKA_MAKE] and [PIKA_MAKE_LARGE] *)
  Definition joined (marked : Z) (has_block : bool) (block : Z) (fs : list field) (values : list Z) : Z :=
    union (marked :: (if has_block then address_part block else 0) :: map (fun '(f, n) => encoded f n) (combine fs values))
      mod 2 ^ root_bits.

  Definition MAKE (c : variant) (block : Z) (values : list Z) : Z :=
    match form_of c with
    | Fields has_block fs => joined (mark c) has_block block fs values
    | Either shift count large =>
        if FITS count (hd 0 values) then joined (mark c) false block [small shift count] values
        else joined (Z.lor (mark c) (flag shift)) true block [large] values
    end.

  (** [PIKA_INDEX] in the arena, and [PIKA_AT] elsewhere *)
  Definition AT (c : variant) (x : Z) : Z :=
    if in_arena a then Z.shiftr x (spare_bits a) else if only_members c then x - mark c else Z.land x address_mask.

  (** [PIKA_IS]. [load block bytes] is the number at the start of a block, or [None] if to read it is a fault. *)
  Definition IS (load : Z -> Z -> option Z) (c : variant) (x : Z) : option bool :=
    if unmarked c then Some (negb (x =? 0))
    else if Z.land x (mask c) =? mark c
    then match inner_tag c with Some (bytes, n) => option_map (Z.eqb n) (load (AT c x) bytes) | None => Some true end
    else Some false.

  (** [PIKA_TAG] *)
  Definition TAG (bits x : Z) : Z := Z.land x (Z.ones bits).

  (** * Their laws *)

  (** Where an allocator may put a block. The arena has 2 GiB, in units of 4 bytes. *)
  Definition allocatable (block : Z) : Prop :=
    if in_arena a then 0 < block < 2 ^ 29 else 0 < block < 2 ^ 64 /\ block mod 8 = 0.

  Definition in_range (f : field) (n : Z) : Prop := least f <= n <= most f.

  (** A root gives back its fields, its block and its tag. It passes the test of its own constructor and of no other,
      and no test reads any memory but the tag that was stored. *)
  Definition lawful : Prop :=
    forall i c block values, nth_error (variants a) i = Some c -> allocatable block -> Forall2 in_range (fields_of c) values ->
      let x := MAKE c block values in
      GET c x values = values /\
      (needs_block c values = true -> AT c x = block) /\
      (forall bits, TAG bits (mask c) = Z.ones bits -> TAG bits x = TAG bits (mark c)) /\
      forall load, (forall bytes n, inner_tag c = Some (bytes, n) -> load block bytes = Some (n mod 2 ^ (8 * bytes))) ->
        forall j other, nth_error (variants a) j = Some other -> IS load other x = Some (Nat.eqb i j).

  (** * The check *)

  Definition among (bits all : Z) : bool := Z.land bits all =? bits.

  Fixpoint disjoint (masks : list Z) : bool :=
    match masks with [] => true | m :: others => (Z.land m (union others) =? 0) && disjoint others end.

  Definition field_mask (f : field) : Z :=
    match seat_of f with Bits shift count _ => Z.shiftl (Z.ones count) shift | Member _ _ => 0 end.

  Definition holds_range (bits : Z) (signed : bool) (f : field) : bool :=
    (0 <? bits) && (lowest bits signed <=? least f) && (most f <? lowest bits signed + 2 ^ bits).

  Definition roomy (f : field) : bool :=
    match seat_of f with
    | Bits shift count signed => (0 <=? shift) && (shift + count <=? 64) && holds_range count signed f
    | Member bytes signed => holds_range (8 * bytes) signed f
    end.

  (** The mark, the address and the fields each have bits of their own in the root, and enough of them. *)
  Definition shares_out (marking marked : Z) (has_block : bool) (fs : list field) : bool :=
    let masks := marking :: (if has_block then address_mask else 0) :: map field_mask fs in
    disjoint masks && among (union masks) (Z.ones root_bits) && among marked marking && forallb roomy fs &&
    (has_block || negb (existsb is_member fs)).

  Definition sound_form (c : variant) : bool :=
    match form_of c with
    | Fields has_block fs => shares_out (mask c) (mark c) has_block fs
    | Either shift count large =>
        shares_out (Z.lor (mask c) (flag shift)) (mark c) false [small shift count] &&
        shares_out (Z.lor (mask c) (flag shift)) (Z.lor (mark c) (flag shift)) true [large] &&
        (Z.land (mask c) (flag shift) =? 0) && (0 <? shift) && (count <? 64) && holds_range 64 true large
    end.

  Definition sound_variant (c : variant) : bool :=
    sound_form c && among (mark c) (mask c) &&
    match inner_tag c with Some (bytes, n) => always_has_block c && (n mod 2 ^ (8 * bytes) =? n) | None => true end.

  Definition is_null (c : variant) : bool := (mask c =? Z.ones root_bits) && (mark c =? 0).

  (** Whether the test of [other] fails on each root of [c]. *)
  Definition told_from (c other : variant) : bool :=
    if unmarked other then is_null c
    else negb (Z.land (mark c) (mask other) =? Z.land (mark other) (mask c)) ||
         always_has_block c && is_null other ||
         match inner_tag c, inner_tag other with
         | Some (bytes, n), Some (others, m) =>
             (bytes =? others) && negb (m =? n) && (mark c =? mark other) && Bool.eqb (only_members c) (only_members other)
         | _, _ => false
         end.

  Fixpoint told_apart (cs : list variant) : bool :=
    match cs with
    | [] => true
    | c :: others => forallb (fun other => told_from c other && told_from other c) others && told_apart others
    end.

  Definition well_arranged : bool :=
    (0 <=? spare_bits a) && (spare_bits a <=? 3) && forallb sound_variant (variants a) && told_apart (variants a).
End Macros.

Ltac arranged := tryif (vm_compute; reflexivity) then idtac else fail "the bits of this layout are not well arranged".
