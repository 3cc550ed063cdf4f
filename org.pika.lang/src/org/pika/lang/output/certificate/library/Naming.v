(** Two expressions to which Terms.v gives one name have the same value. *)
From Pika Require Export Terms.

Definition valuation : Type := N -> option value.
Definition extends (r q : valuation) : Prop := forall s v, r s = Some v -> q s = Some v.
Definition of_bool (b : bool) : value := Int (Z.b2z b).

Inductive denotes (r : valuation) : name -> value -> Prop :=
| denotes_given n : denotes r (Given n) (Int n)
| denotes_sign s v : r s = Some v -> is_word v = true -> denotes r (Sign s) v
| denotes_truth s b v : r s = Some v -> denotes r (Truth s b) (of_bool (Bool.eqb (truth v) b)).

Lemma extends_refl r : extends r r.
Proof. now intros ?. Qed.

Lemma extends_trans r q u : extends r q -> extends q u -> extends r u.
Proof. unfold extends. auto. Qed.

Lemma denotes_later r q a v : extends r q -> denotes r a v -> denotes q a v.
Proof. destruct 2; constructor; auto. Qed.

Lemma all_denote_later r q xs vs : extends r q -> Forall2 (denotes r) xs vs -> Forall2 (denotes q) xs vs.
Proof. induction 2; eauto using denotes_later. Qed.

Create HintDb later.
#[export] Hint Resolve extends_refl denotes_given Forall2_nil Forall2_cons : later.
#[export] Hint Extern 2 (denotes ?q _ _) => match goal with E : extends _ q |- _ => apply (denotes_later _ _ _ _ E) end : later.
#[export] Hint Extern 2 (Forall2 (denotes ?q) _ _) => match goal with E : extends _ q |- _ => apply (all_denote_later _ _ _ _ E) end : later.
#[export] Hint Extern 2 (extends _ ?q) => match goal with E : extends _ q |- _ => refine (extends_trans _ _ _ _ E) end : later.

Lemma denotes_word r a v : denotes r a v -> is_word v = true.
Proof. now destruct 1. Qed.

Lemma all_words r xs vs : Forall2 (denotes r) xs vs -> forallb is_word vs = true.
Proof. induction 1; simpl; [easy|]. now erewrite denotes_word by eassumption. Qed.

Lemma denotes_once r a u v : denotes r a u -> denotes r a v -> u = v.
Proof. intros A B. invert A; invert B; congruence. Qed.

Lemma all_denote_once r xs us : Forall2 (denotes r) xs us -> forall vs, Forall2 (denotes r) xs vs -> us = vs.
Proof. induction 1; intros vs F; invert F; f_equal; eauto using denotes_once. Qed.

Lemma truth_of_bool b : truth (of_bool b) = b.
Proof. now destruct b. Qed.

Lemma truth_name_sound r b a v : denotes r a v -> denotes r (truth_name b a) (of_bool (Bool.eqb (truth v) b)).
Proof.
  destruct 1 as [| |s c v]; [constructor | now constructor |]. rewrite truth_of_bool.
  replace (Bool.eqb (Bool.eqb (truth v) c) b) with (Bool.eqb (truth v) (Bool.eqb c b)) by now destruct (truth v), b, c. now constructor.
Qed.

Lemma truth_named r a v : denotes r a v -> denotes r (truth_name true a) (of_bool (truth v)).
Proof. intros H%(truth_name_sound _ true). now destruct (truth v). Qed.

Lemma is_truth_sound r a v : denotes r a v -> is_truth a = true -> v = of_bool (truth v).
Proof. destruct 1; simpl; [now intros [->%Z.eqb_eq | ->%Z.eqb_eq]%Bool.orb_prop | easy | now rewrite truth_of_bool]. Qed.

Lemma needing_word v u : is_word v = true -> needing v u = u.
Proof. now destruct v. Qed.

Lemma operate_word o vs : is_make o = false -> forallb is_word vs = true -> is_word (operate o vs) = true.
Proof.
  destruct o as [| | | |[]]; try easy; destruct vs as [|a [|b [|d []]]]; try reflexivity; cbn [forallb operate]; unfold binary; intros _ ?; conjuncts;
    rewrite !needing_word by assumption; try reflexivity. now destruct (truth a).
Qed.

Record valid (r : valuation) (memory : heap) (g : glossary) : Prop := {
  results_hold : forall o xs s, In (Result o xs, s) (results g) -> exists vs, Forall2 (denotes r) xs vs /\ denotes r (Sign s) (operate o vs);
  contents_hold : forall a i s, In (Content a i, s) (contents g) ->
    exists base v, denotes r a base /\ denotes r (Sign s) v /\ In (Word (shift base i) (Some v)) memory;
  nonzero_hold : forall a, In a (nonzero g) -> exists v, denotes r a v /\ v <> Int 0;
  next_free : forall s, (next g <= s)%N -> r s = None;
  parts_hold : forall a tag i s, In (Part a tag i, s) (results g) ->
    exists fields v, denotes r a (Struct (Int tag :: fields)) /\ nth_error fields i = Some v /\ denotes r (Sign s) v }.

Lemma valid_bumped r memory g v : valid r memory g -> is_word v = true ->
  exists q, extends r q /\ valid q memory (bumped g) /\ denotes q (Sign (next g)) v.
Proof.
  intros [R C Z F P] W. set (q := fun s => if N.eqb s (next g) then Some v else r s). exists q.
  assert (E : extends r q) by (intros s u H; unfold q; destruct (N.eqb_spec s (next g)); [rewrite F in H by lia|]; easy).
  split; [easy|]. split; [|constructor; [unfold q; now rewrite N.eqb_refl | easy]]. split; simpl.
  - intros ? ? ? (? & ? & ?)%R. eauto with later.
  - intros ? ? ? (? & ? & ? & ? & ?)%C. eauto 7 with later.
  - intros ? (? & ? & ?)%Z. eauto with later.
  - intros s ?. unfold q. destruct (N.eqb_spec s (next g)); [lia | apply F; lia].
  - intros ? ? ? ? (? & ? & ? & ? & ?)%P. eauto 7 with later.
Qed.

Lemma valid_forgetting r memory other g : valid r memory g -> valid r other (forgetting g).
Proof. intros []. now split. Qed.

Lemma field_of_sound r memory g a v tag i b : valid r memory g -> denotes r a v -> field_of g a tag i = Some b ->
  exists fields u, v = Struct (Int tag :: fields) /\ nth_error fields i = Some u /\ denotes r b u.
Proof.
  unfold field_of. intros V A H. destruct (built_field _ _ _ _) eqn:B.
  - invert H. unfold built_field in B. destruct (find _ _) as [[[[| | | |[]] [|[n| |] fields]| |] s]|] eqn:F; try discriminate.
    destruct (Z.eqb_spec n tag) as [->|]; [|discriminate]. apply find_some in F as [(vs & F & D)%(results_hold _ _ _ V) <-%same_name_eq].
    rewrite (denotes_once _ _ _ _ A D). inversion F as [|? ? ? us T U]. invert T. exists us. clear - U B.
    enough (exists u, nth_error us i = Some u /\ denotes r b u) as (u & ?) by now exists u.
    revert i B. induction U; intros [|i] B; try discriminate; [invert B; simpl; eauto | now apply IHU].
  - destruct (sign_of _ _) eqn:S; invert H. apply sign_in, (parts_hold _ _ _ V) in S as (fields & u & ?%(denotes_once _ _ _ _ A) & ?). eauto.
Qed.

Section Naming.
  Variable memory : heap.

  Definition gets (r : valuation) (outcome : glossary * name) (v : value) : Prop :=
    exists q, extends r q /\ valid q memory (fst outcome) /\ denotes q (snd outcome) v.

  Lemma names_now r g a v : valid r memory g -> denotes r a v -> gets r (g, a) v.
  Proof. exists r. auto with later. Qed.

  Lemma names_later r q outcome v : extends r q -> gets q outcome v -> gets r outcome v.
  Proof. intros ? (u & ? & ?). exists u. auto with later. Qed.

  Lemma intern_sound r g o xs vs : valid r memory g -> Forall2 (denotes r) xs vs -> is_make o = false -> gets r (intern g o xs) (operate o vs).
  Proof.
    intros V F M. unfold intern. destruct (do vs <- _; _) eqn:K; [|destruct (sign_of _ _) eqn:S].
    - follow K. invert K. enough (vs = l) as -> by (apply names_now; [|rewrite Heqv]; auto with later).
      clear - F Heqo0. revert l Heqo0. induction F as [|x v ? ? D]; simpl; intros ? H; follow H; invert H; f_equal; auto. invert D; simpl in *; congruence.
    - apply sign_in, (results_hold _ _ _ V) in S as (us & <-%(all_denote_once _ _ _ F) & ?). now apply names_now.
    - destruct (valid_bumped _ _ _ (operate o vs) V) as (q & E & B & D); [eauto using operate_word, all_words|].
      exists q. repeat split; try apply B; auto; [intros ? ? ? [[= <- <- <-]|]; [eauto with later | now apply B]|].
      intros ? ? ? ? [|]; [easy | now apply B].
  Qed.

  Lemma compare_sound r g o a b u v holds : valid r memory g -> denotes r a u -> denotes r b v ->
    gets r (compare g o a b holds) (of_bool (Bool.eqb (truth (Int (calculate o u v))) holds)).
  Proof.
    intros V A B. unfold compare. destruct (intern_sound r g (Binary o) [a; b] [u; v]) as (q & ? & ? & D); auto.
    destruct (intern _ _ _). exists q. apply (truth_name_sound _ holds) in D. cbn [operate] in D. unfold binary in D.
    rewrite !needing_word in D by eauto using denotes_word. auto.
  Qed.

  Lemma choose_sound r g t x y test u v : valid r memory g -> denotes r t test -> denotes r x u -> denotes r y v ->
    gets r (choose g t x y) (if truth test then u else v).
  Proof.
    intros V T X Y. unfold choose. pose proof (truth_named _ _ _ T) as D. destruct (truth_name true t) as [n|s|s b] eqn:E.
    - apply names_now; [easy|]. invert D. now destruct (truth test).
    - now destruct t.
    - assert (exists c, r s = Some c /\ Bool.eqb (truth c) b = truth test) as (c & R & same).
      { inversion D as [| |? ? c]. exists c. split; [easy|]. now destruct (Bool.eqb _ _), (truth test). }
      clear E T D.
      assert (exists x' y' u' v', (if b then (x, y) else (y, x)) = (x', y') /\ denotes r x' u' /\ denotes r y' v' /\
        (if truth test then u else v) = if truth c then u' else v') as (x' & y' & u' & v' & -> & X' & Y' & ->).
      { destruct b; [exists x, y, u, v | exists y, x, v, u]; now destruct (truth c), (truth test). }
      pose proof (fun b => denotes_truth r s b c R) as S. clear same X Y.
      destruct (_ && _) eqn:A; [|clear A; destruct (same_name _ _ && _) eqn:A].
      1, 2: apply andb_prop in A as [->%same_name_eq ->%same_name_eq]; invert X'; invert Y'; apply names_now; [easy|].
      + specialize (S true). now destruct (truth c).
      + specialize (S false). now destruct (truth c).
      + destruct (intern_sound r g Select [Truth s true; x'; y'] [of_bool (Bool.eqb (truth c) true); u'; v']) as (q & ? & ? & D); auto.
        destruct (intern _ _ _). exists q. do 2 (split; [easy|]). cbn [operate snd] in *. rewrite truth_of_bool in D.
        replace (Bool.eqb (truth c) true) with (truth c) in D by now destruct (truth c). simpl in D.
        destruct (is_truth x' && _) eqn:B; [|easy]. conjuncts. apply truth_named in D.
        destruct (truth c); now erewrite <- is_truth_sound in D by eassumption.
  Qed.

  Lemma combined_sound r g o xs vs : valid r memory g -> Forall2 (denotes r) xs vs -> is_make o = false ->
    gets r (combined g o xs) (operate o vs).
  Proof.
    intros V F M. pose proof (intern_sound _ _ _ _ _ V F M) as I.
    assert (cast : forall outcome u v, gets r outcome u -> u = v -> gets r outcome v) by now intros ? ? ? ? <-.
    destruct o as [o| | | |]; try exact I; [destruct o; try exact I|..];
      destruct F as [|a u ? ? A [|b v ? ? B [|c x ? ? C []]]]; try exact I; clear I; cbn [combined operate]; unfold binary;
      rewrite !needing_word by eauto using denotes_word;
      (eapply cast; [first [eapply compare_sound | eapply choose_sound | apply names_now; [|eapply truth_name_sound]];
                     first [eassumption | apply denotes_given | apply truth_named; eassumption] |]);
      cbn [calculate]; rewrite ?Z.gtb_ltb, ?Z.geb_leb, ?Z.leb_antisym;
      first [reflexivity | match goal with |- context [Int (Z.b2z ?b)] => now destruct (truth u), (truth v) end
            | match goal with |- context [Int (Z.b2z ?b)] => now destruct b end | now destruct (truth u)].
  Qed.

  Lemma divisors_related {A B} (R : A -> B -> Prop) o xs ys : Forall2 R xs ys -> Forall2 R (divisor_of o xs) (divisor_of o ys).
  Proof. destruct 1, o as [[]| | | |]; simpl; auto. Qed.

  Variable slot : N -> value.

  Definition binds (r : valuation) (symbols : table binding) (env : table value) : Prop :=
    forall x b, lookup x symbols = Some b -> exists v, lookup x env = Some v /\ match b with Named_as a => denotes r a v | Local i => v = slot i end.

  Lemma binds_later r q symbols env : extends r q -> binds r symbols env -> binds q symbols env.
  Proof. intros E B x b (v & ? & ?)%B. destruct b; eauto with later. Qed.

  Lemma in_turn_sound {A} (one : glossary -> A -> option (glossary * name)) (means : A -> value -> Prop) r0 es :
    Forall (fun e => forall r g outcome, extends r0 r -> valid r memory g -> one g e = Some outcome -> exists v, means e v /\ gets r outcome v) es ->
    forall r g later xs, extends r0 r -> valid r memory g -> in_turn one g es = Some (later, xs) ->
    exists q vs, extends r q /\ valid q memory later /\ Forall2 means es vs /\ Forall2 (denotes q) xs vs.
  Proof.
    induction 1 as [|e es first _ IH]; simpl; intros r g later xs E V H; follow H; invert H; [exists r, []; auto with later|].
    edestruct first as (v & ? & q & ? & ? & ?); [eassumption..|]. edestruct (IH q) as (u & vs & ? & ? & ? & ?); [eauto with later..|].
    exists u, (v :: vs). auto 7 with later.
  Qed.

  Lemma all_named_with symbols env r0 es :
    Forall (fun e => forall r g outcome, extends r0 r -> valid r memory g -> defined env [e] -> named symbols g e = Some outcome ->
      gets r outcome (eval env e)) es ->
    forall r g later xs, extends r0 r -> valid r memory g -> defined env es -> in_turn (named symbols) g es = Some (later, xs) ->
    exists q, extends r q /\ valid q memory later /\ Forall2 (denotes q) xs (map (eval env) es).
  Proof.
    intros all r g later xs E V D H. edestruct (in_turn_sound (named symbols) (fun e v => v = eval env e) r0 es) as (q & vs & ? & ? & M & ?); eauto.
    - clear - all D. induction all; constructor; apply Forall_app in D as [? ?]; auto.
      intros. eexists. split; [reflexivity|]. eapply H; eauto. unfold defined. simpl. now rewrite app_nil_r.
    - exists q. replace (map _ es) with vs; [easy|]. clear - M. induction M; simpl; congruence.
  Qed.

  Lemma named_sound symbols env r0 : binds r0 symbols env -> forall e r g outcome,
    extends r0 r -> valid r memory g -> defined env [e] -> named symbols g e = Some outcome -> gets r outcome (eval env e).
  Proof.
    intro B. fix IH 1. intros [[n|x [|]]|o es] r g outcome E V D H; simpl in H; follow H; invert H.
    - apply names_now; [easy | constructor].
    - edestruct B as (v & L & ?); [eassumption|]. simpl in *. rewrite L, shift_zero. apply names_now; auto with later.
    - unfold defined in D. cbn [flat_map divisors] in D. rewrite app_nil_r in D. apply Forall_app in D as [Z D].
      edestruct (all_named_with symbols env r0 es) as (q & ? & later & F); [clear - IH; induction es; constructor; [apply IH | assumption] | eassumption..|].
      apply (names_later _ q); [easy|]. apply combined_sound; [|easy..]. split; try apply later. intros a [member|]%in_app_or; [|now apply later].
      apply (divisors_related _ o) in F. replace (divisor_of o (map _ es)) with (map (eval env) (divisor_of o es)) in F by now destruct o as [[]| | | |], es.
      change (Forall (fun d => eval env d <> Int 0) (divisor_of o es)) in Z. revert F member. generalize (divisor_of o l). clear - Z.
      induction Z; intros ? F member; invert F; [easy|]. destruct member as [<-|]; eauto.
  Qed.

  Lemma all_named_sound symbols env r g es later xs : binds r symbols env -> valid r memory g -> defined env es ->
    in_turn (named symbols) g es = Some (later, xs) -> exists q, extends r q /\ valid q memory later /\ Forall2 (denotes q) xs (map (eval env) es).
  Proof. intro B. apply (all_named_with _ _ r); [apply Forall_forall; intros e _; now apply named_sound | apply extends_refl]. Qed.

  (** * The C side *)

  Definition describes (r : valuation) (symbols : table (option name)) (locals : table (Statements.slot datum)) : Prop :=
    forall x a, lookup x symbols = Some (Some a) -> exists v, content locals x = Some (datum_of v) /\ denotes r a v.

  Lemma describes_later r q symbols locals : extends r q -> describes r symbols locals -> describes q symbols locals.
  Proof. intros E D x a (v & ? & ?)%D. eauto with later. Qed.

  Lemma describes_more r symbols locals x b s : describes r symbols locals ->
    (forall a, b = Some a -> exists v, s = Holds (datum_of v) /\ denotes r a v) -> describes r ((x, b) :: symbols) ((x, s) :: locals).
  Proof. intros D H y a. unfold content. simpl. destruct (String.eqb y x); [intros [= E]; destruct (H _ E) as (v & -> & ?); eauto | apply D]. Qed.

  Lemma truth_of_datum b : truth_of (datum_of (of_bool b)) = Some b.
  Proof. now destruct b. Qed.

  Variables (m : machine) (vocabulary : table sense) (w : world m) (frozen h : heap).
  Hypothesis lawful : forall text s vs, lookup text vocabulary = Some s -> forallb is_word vs = true -> does m text w frozen h s vs.
  Hypothesis visible : incl memory (h ++ frozen).

  Lemma applying_sound r g text s xs vs outcome : valid r memory g -> Forall2 (denotes r) xs vs -> lookup text vocabulary = Some s ->
    applying g s xs = Some outcome ->
    exists v, applied m text (fold_right Pair (Number 0) (map datum_of vs)) w = Some (datum_of v) /\ gets r outcome v.
  Proof.
    intros V F L H. pose proof (lawful _ _ vs L (all_words _ _ _ F)) as D. destruct s; try discriminate; cbn [applying] in H.
    { follow H. invert H. apply andb_prop in Heqb as [M%Bool.negb_true_iff Z]. exists (operate o vs). split; [|now apply combined_sound].
      enough (~ In (Int 0) (divisor_of o vs)) by (destruct o as [| | | |[]]; try easy; now apply D). apply (divisors_related _ o) in F. clear - F Z V.
      induction F as [|a v ? ? A]; [easy|]. apply andb_prop in Z as [(? & member & <-%same_name_eq)%existsb_exists ?].
      apply (nonzero_hold _ _ _ V) in member as (? & <-%(denotes_once _ _ _ _ A) & ?). simpl. intuition. }
    6: { injection H as <-. eexists. split; [exact D|]. apply (combined_sound r g (Make EmptyString) (Given tag :: xs) (Int tag :: vs)); auto with later. }
    all: destruct F as [|a v ? ? A []]; try discriminate; follow H; injection H as <-; cbn [does] in D.
    - eexists. split; [exact D|]. apply (combined_sound r g (Binary Minus) [Given 0; a] [Int 0; v]); auto with later.
    - exists (of_bool (truth v)). auto using names_now, truth_named.
    - eauto using names_now.
    - apply sign_in, (contents_hold _ _ _ V) in Heqo as (? & u & <-%(denotes_once _ _ _ _ A) & ? & ?). exists u. auto using names_now.
    - exists (Int 1). auto using names_now with later.
    - apply first_in in Heqo as (tag & ? & (? & u & E & ? & ?)%(field_of_sound _ _ _ _ _ _ _ _ V A)). exists u. eauto using names_now.
  Qed.

  Lemma read_sound symbols locals r0 : describes r0 symbols locals -> forall e,
    (forall r g outcome, extends r0 r -> valid r memory g -> read vocabulary symbols g e = Some outcome ->
       exists v, value_of m w (content locals) e = Some (datum_of v) /\ gets r outcome v) /\
    forall r g later xs, extends r0 r -> valid r memory g -> read_operands vocabulary symbols g e = Some (later, xs) ->
      exists q vs, extends r q /\ valid q memory later /\
        value_of m w (content locals) e = Some (fold_right Pair (Number 0) (map datum_of vs)) /\ Forall2 (denotes q) xs vs.
  Proof.
    intro D. induction e as [x|n|text|a [A _] b [_ B]|text a [_ A]|o a [A _] b [B _]|t [T _] a [A _] b [B _]];
      split; intros r g; try discriminate; intros until 2; intro R; cbn [read read_operands] in R; cbn [value_of].
    - follow R. invert R. edestruct D as (v & ? & ?); eauto using names_now with later.
    - invert R. exists (Int n). auto using names_now with later.
    - follow R. invert R. exists r, []. auto with later.
    - follow R. invert R. edestruct A as (v & -> & q & ? & ? & ?); [eassumption..|].
      edestruct (B q) as (u & vs & ? & ? & -> & ?); [eauto with later..|]. exists u, (v :: vs). auto 7 with later.
    - follow R. edestruct A as (q & vs & ? & ? & -> & ?); [eassumption..|]. edestruct applying_sound as (v & ? & ?); eauto using names_later.
    - assert (exists g1 x g2 y, read vocabulary symbols g a = Some (g1, x) /\ read vocabulary symbols g1 b = Some (g2, y) /\ o <> Difference /\
        outcome = combined g2 (Binary match o with Same => Equal | _ => Less end) [x; y]) as (g1 & x & g2 & y & ? & ? & ? & ->).
      { follow R; injection R as <-; do 4 eexists; now repeat split; eauto. }
      edestruct A as (u & -> & q & ? & ? & U); [eassumption..|]. edestruct (B q) as (v & -> & q' & ? & ? & W); [eauto with later..|].
      exists (operate (Binary match o with Same => Equal | _ => Less end) [u; v]).
      split; [|apply (names_later _ q'), combined_sound; auto with later].
      apply denotes_word in U, W. now destruct o, u, v.
    - follow R. invert R. edestruct T as (test & -> & q & ? & ? & U); [eassumption..|].
      edestruct (A q) as (u & -> & q' & ? & ? & ?); [eauto with later..|]. edestruct (B q') as (v & -> & q'' & ? & ? & ?); [eauto with later..|].
      exists (if truth test then u else v). split; [|apply (names_later _ q''), choose_sound; auto with later].
      rewrite (is_truth_sound _ _ _ U), truth_of_datum, truth_of_bool by assumption. now destruct (truth test).
  Qed.

  Lemma all_read_sound symbols locals r g es later xs : describes r symbols locals -> valid r memory g ->
    in_turn (read vocabulary symbols) g es = Some (later, xs) ->
    exists q vs, extends r q /\ valid q memory later /\
      all_of (value_of m w (content locals)) es = Some (map datum_of vs) /\ Forall2 (denotes q) xs vs.
  Proof.
    intros D V H. edestruct (in_turn_sound (read vocabulary symbols) (fun e v => value_of m w (content locals) e = Some (datum_of v)) r es)
      as (q & vs & ? & ? & M & ?); [apply Forall_forall; intros e _; now apply read_sound | eauto with later..|].
    exists q, vs. repeat (split; [easy|]). split; [|easy]. clear - M. induction M as [|? ? ? ? E _ IH]; simpl; now rewrite ?E, ?IH.
  Qed.
End Naming.
