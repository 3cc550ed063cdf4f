(** The theorems about the C are not vacuous: for each vocabulary and each allocator there is a machine that speaks it. *)
From Pika Require Import Outcomes Printed.

Record state := State { fixed : heap; memory : heap; clock : nat; reason : option ending }.

Fixpoint value_in (d : datum) : value :=
  match d with
  | Number n => Int n
  | Pair (Number block) (Number offset) => Address (Z.to_N block) (Z.to_nat offset)
  | Pair (Number _) (Pair parts _) => Struct (values_in parts)
  | _ => Failed
  end
with values_in (d : datum) : list value := match d with Pair first others => value_in first :: values_in others | _ => [] end.

Lemma value_in_datum : forall v, is_word v = true -> value_in (datum_of v) = v.
Proof.
  fix IH 1. intros [|[] parts| |] W; try discriminate; simpl in *; [reflexivity | f_equal | now rewrite N2Z.id, Nat2Z.id].
  induction parts as [|v parts more]; [reflexivity|]. apply andb_prop in W as [? ?]. simpl. f_equal; [now apply IH | now apply more].
Qed.

Lemma values_in_data vs : forallb is_word vs = true -> map value_in (map datum_of vs) = vs /\ values_in (fold_right Pair (Number 0) (map datum_of vs)) = vs.
Proof. induction vs; [easy|]. intros [? [E F]%IHvs]%andb_prop. cbn [map fold_right values_in]. now rewrite E, F, value_in_datum. Qed.

Definition content_at (a : value) (h : heap) : option value :=
  first (fun c => match c with Word b held => if value_dec a b then held else None | _ => None end) h.

Definition without (cells h : heap) : heap := filter (fun c => if in_dec cell_dec (key c) (map key cells) then false else true) h.

Definition holds_words (c : cell) : Prop := is_word (address_of c) = true /\ forall a v, c = Word a (Some v) -> is_word v = true.

Lemma only_content h a u v : well_formed h -> In (Word a u) h -> In (Word a v) h -> u = v.
Proof.
  intros W (front & back & ->)%in_split member. apply (well_formed_permuted _ (Word a u :: front ++ back)) in W; [|permute]. invert W.
  apply in_elt_inv in member as [|found%(in_map key)]; [congruence | easy].
Qed.

Lemma content_found h a v : well_formed h -> In (Word a (Some v)) h -> content_at a h = Some v.
Proof.
  intros W member. destruct (content_at a h) as [u|] eqn:F.
  - apply first_in in F as (c & ? & F). follow F. subst. eauto using only_content.
  - clear W. unfold content_at in F. induction h as [|c h IH]; [easy|]. simpl in F. destruct member as [->|]; [now destruct (value_dec a a) | follow F; auto].
Qed.

Lemma without_these h cells others : well_formed h -> Permutation h (cells ++ others) -> Permutation (without cells h) others.
Proof.
  intros W P. apply (well_formed_permuted _ _ W) in P as distinct. unfold without. set (kept := fun c => _).
  transitivity (filter kept (cells ++ others)); [clear - P; induction P; simpl; repeat destruct (kept _); eauto using Permutation|].
  rewrite filter_app. replace (filter kept cells) with (@nil cell); [replace (filter kept others) with others; [reflexivity|]|].
  - assert (all : forall c, In c others -> kept c = true).
    { intros c (front & back & ->)%in_split. apply (well_formed_permuted _ (c :: cells ++ front ++ back)) in distinct; [|permute]. invert distinct.
      unfold kept. destruct (in_dec _ _ _); [|easy]. rewrite map_app, in_app_iff in *. tauto. }
    clear - all. induction others; simpl in *; [easy|]. rewrite all, <- IHothers; auto.
  - assert (none : forall c, In c cells -> kept c = false) by (intros c ?%(in_map key); unfold kept; now destruct (in_dec _ _ _)).
    clearbody kept. clear - none. induction cells; simpl in *; [easy|]. rewrite none; auto.
Qed.

Lemma fresh_words count : forall root, is_word root = true -> Forall holds_words (words root (repeat None count)).
Proof. induction count; intros root W; constructor; [now split | apply IHcount; now destruct root]. Qed.

Section Machine.
  Variables (vocabulary : table sense) (allocator : nat -> heap -> N) (supplied : string -> list datum -> state -> option (outcome state)).
  Hypothesis allocates : forall time h, N.even (allocator time h) = true /\ unused (allocator time h) h.
  Hypothesis stores_are_unnamed : lookup "* =" vocabulary = None.

  Definition with_memory (w : state) (h : heap) : state := State (fixed w) h (S (clock w)) None.
  Definition halting (w : state) (e : ending) := Some (Stops (State (fixed w) (memory w) (clock w) (Some e))).
  Definition count_place : datum := Pair (Pair (Number 0) (Number 0)) (Number 0).

  Definition apply_name (name : string) (operand : datum) (w : state) : option datum :=
    match lookup name vocabulary, values_in operand with
    | Some (Computes o), vs => Some (datum_of (operate o vs))
    | Some Negates, [v] => Some (datum_of (binary Minus (Int 0) v))
    | Some Tells, [v] => Some (boolean (truth v))
    | Some Converts, [v] => Some (datum_of v)
    | Some Measures, [v] => Some (Number (if small v then number v else 4096))
    | Some (Reads i), [v] => option_map datum_of (content_at (shift v i) (memory w ++ fixed w))
    | Some (Locates i), [v] => Some (datum_of (shift v i))
    | Some Counts, _ => Some count_place
    | Some IsUnique, _ => Some (Number 1)
    | Some (Builds tag), vs => Some (datum_of (Struct (Int tag :: vs)))
    | Some (Takes _ i), [Data _ (_ :: fields)] => option_map datum_of (nth_error fields i)
    | Some (Sorts answers), [v] => do t <- test_for v; option_map Number (answer_to answers t)
    | _, _ => None
    end.

  Definition call_name (name : string) (arguments : list datum) (w : state) : option (outcome state) :=
    match lookup name vocabulary, map value_in arguments with
    | None, [Failed; _] => Some (Returns (Number 0) w)
    | None, [a; v] => Some (Returns (Number 0) (with_memory w (Word a (Some v) :: without [Word a None] (memory w))))
    | Some LetsGo, _ => Some (Returns (Number 1) w)
    | Some Keeps, [v] => Some (Returns (datum_of v) w)
    | Some (Allocates n), _ =>
        let root := Address (allocator (clock w) (memory w ++ fixed w)) 0 in
        Some (Returns (datum_of root) (with_memory w (Header root (Cells n) :: words root (repeat None n) ++ memory w)))
    | Some (Frees n), [v] => Some (Returns (Number 0) (with_memory w (without (Header v (Cells n) :: words v (repeat None n)) (memory w))))
    | Some Peeks, [index; array] =>
        option_map (fun u => Returns (datum_of u) w) (content_at (shift array (S (Z.to_nat (number index)))) (memory w ++ fixed w))
    | Some (Fits least most), [v] => if (least <=? number v) && (number v <=? most) then Some (Returns (Number 0) w) else halting w Misfit
    | Some Traps, _ => halting w Aborted
    | Some (Performs _ _ _), _ => supplied name arguments w
    | _, _ => None
    end.

  Definition sound (h : heap) : Prop := well_formed h /\ Forall holds_words h.

  Definition cell_machine : machine :=
    Machine (Platform state (fun _ => Number 0) apply_name call_name)
      (fun w frozen h => fixed w = frozen /\ Permutation (memory w) h /\ sound (h ++ frozen)) (fun w e => reason w = Some e).

  Lemma sound_permuted h other : sound h -> Permutation h other -> sound other.
  Proof. intros [? ?] P. split; [eauto using well_formed_permuted | now rewrite <- P]. Qed.

  Lemma taking w frozen cells others : stands cell_machine w frozen (cells ++ others) ->
    Permutation (without cells (memory w)) others /\ sound (others ++ frozen).
  Proof.
    intros (_ & P & W & F). split; [apply without_these; [|easy]; apply (well_formed_suffix frozen), (well_formed_permuted _ _ W); permute|].
    rewrite <- app_assoc in *. apply Forall_app in F. split; [eauto using well_formed_suffix | easy].
  Qed.

  Lemma same_keys contents : forall v, map key (words v (repeat None (length contents))) = map key (words v contents).
  Proof. induction contents; simpl; congruence. Qed.

  Theorem cell_machine_speaks procedures outside :
    (forall name procedure passed results, lookup name vocabulary = Some (Performs procedure passed results) ->
       performs cell_machine procedures outside name procedure passed results) ->
    speaks cell_machine procedures outside vocabulary.
  Proof.
    intro calls. split; [| | | |exact calls].
    - intros w frozen h (_ & _ & W & F). rewrite Forall_forall in F. split; [now intros c []%F|].
      intros a v member. split; [now apply (proj2 (F _ member) a)|]. intros u other. now injection (only_content _ _ _ _ W other member).
    - intros w frozen h other (? & P & S) Q. split; [easy|]. split; [permute | apply (sound_permuted _ _ S); permute].
    - intros w frozen a old others v S word. pose proof S as (? & _ & W & F). destruct (Forall_inv F) as [at_word _]. apply (taking _ _ [_]) in S as [P _].
      eexists. split; [cbn [external cell_machine platform_of]; unfold call_name; rewrite stores_are_unnamed; cbn [map]; rewrite !value_in_datum by easy|].
      { instantiate (1 := with_memory w (Word a (Some v) :: without [Word a None] (memory w))). now destruct a. }
      split; [easy|]. split; [now apply perm_skip|]. split; [exact W|]. constructor; [split; [easy | congruence] | now invert F].
    - intros name s w frozen h vs found S [E E']%values_in_data. pose proof S as (<- & P & W & F). unfold does. cbn [applied external cell_machine platform_of].
      unfold apply_name, call_name. rewrite found, E, E'. clear E E' found.
      destruct s; [destruct o as [| | | |[]]; intros; (exact I || reflexivity)|..]; destruct vs as [|v []]; try exact I; try reflexivity;
        try solve [eexists; split; [reflexivity | exact S || reflexivity]].
      + eexists. split; [reflexivity|]. now destruct (small v).
      + intros u member. rewrite (content_found _ _ u); [easy | apply (well_formed_permuted _ _ W); permute | now rewrite P].
      + exists count_place, w. now rewrite stores_are_unnamed.
      + destruct (allocates (clock w) (memory w ++ fixed w)) as [even U]. exists (allocator (clock w) (memory w ++ fixed w)). split; [easy|].
        assert (U' : unused (allocator (clock w) (memory w ++ fixed w)) (h ++ fixed w)) by (intros c offset member; apply U; now rewrite P).
        split; [easy|]. cbn [map]. eexists. split; [reflexivity|]. split; [easy|]. split; [simpl; permute|]. cbn [app]. rewrite <- app_assoc.
        split; [now apply well_formed_allocated|]. constructor; [now split|]. apply Forall_app. auto using fresh_words.
      + intros contents others <- Q. eexists. split; [reflexivity|]. split; [easy|]. cbn [memory with_memory]. unfold without. cbn [map]. rewrite same_keys.
        apply (taking w (fixed w) (Header v (Cells (length contents)) :: words v contents)). split; [easy|].
        split; [simpl; permute | apply (sound_permuted (h ++ fixed w)); [easy | simpl; permute]].
      + destruct l; [|exact I]. intros u (i & -> & member). exists w. split; [|exact S]. cbn [number]. rewrite Nat2Z.id.
        rewrite (content_found _ _ u); [easy | apply (well_formed_permuted _ _ W); permute | now rewrite P].
      + destruct (_ && _); eexists; (split; [reflexivity | exact S || reflexivity]).
      + now intros tag fields u _ -> ->.
      + now intros t n -> ->.
  Qed.

  (** Every heap of words without an address twice is some world's. *)
  Theorem every_heap_has_a_world frozen h : sound (h ++ frozen) -> exists w, stands cell_machine w frozen h.
  Proof. now exists (State frozen h 0 None). Qed.
End Machine.

Definition laws := (cell_machine_speaks, every_heap_has_a_world).
Print Assumptions laws.
