(** Symbolic values: literals, and symbols that a valuation gives their meaning. *)
From Pika Require Export Separation.

Inductive atom := Symbol (index : N) (offset : nat) | Number (n : Z).

Definition valuation : Type := N -> value.

Definition denote (rho : valuation) (a : atom) : value :=
  match a with Symbol index offset => shift (rho index) offset | Number n => Int n end.

Definition identical (a b : atom) : bool :=
  match a, b with
  | Symbol i p, Symbol j q => if N.eqb i j then Nat.eqb p q else false
  | Number m, Number n => m =? n
  | _, _ => false
  end.

Lemma identical_eq a b : identical a b = true -> a = b.
Proof.
  destruct a, b; simpl; intro H; try discriminate; follow H; f_equal;
    now (apply N.eqb_eq || apply Nat.eqb_eq || apply Z.eqb_eq).
Qed.

Lemma all_identical xs ys : pairwise identical xs ys = true -> xs = ys.
Proof. intro H. rewrite <- (map_id xs), <- (map_id ys). eapply pairwise_map; eauto using identical_eq. Qed.

Ltac identify :=
  repeat match goal with
  | H : identical _ _ = true |- _ => apply identical_eq in H
  | H : pairwise identical _ _ = true |- _ => apply all_identical in H
  | H : String.eqb _ _ = true |- _ => apply String.eqb_eq in H
  | H : Nat.eqb _ _ = true |- _ => apply Nat.eqb_eq in H
  | H : Z.eqb _ _ = true |- _ => apply Z.eqb_eq in H
  | H : _ && _ = true |- _ => apply andb_prop in H; destruct H
  end; subst.

Definition advance (a : atom) (cells : nat) : atom :=
  match a with Symbol index offset => Symbol index (cells + offset) | _ => a end.

Lemma denote_advance rho a cells : denote rho (advance a cells) = shift (denote rho a) cells.
Proof. destruct a; simpl; [now rewrite shift_shift | now destruct cells]. Qed.

Definition view (rho : valuation) : table atom -> table value := map (fun entry => (fst entry, denote rho (snd entry))).

Definition resolve (env : table atom) (p : place) : atom :=
  match p with
  | Literal n => Number n
  | Named x offset => match lookup x env with Some a => advance a offset | None => Number 0 end
  end.

Lemma denote_resolve rho env p : denote rho (resolve env p) = locate (view rho env) p.
Proof.
  destruct p as [|x offset]; [reflexivity|]. induction env as [|[key a] env IH]; [reflexivity|].
  simpl in *. destruct (String.eqb x key); auto using denote_advance.
Qed.

Lemma view_combine rho names : forall atoms, view rho (combine names atoms) = combine names (map (denote rho) atoms).
Proof. induction names; intros [|]; simpl; f_equal; auto. Qed.

Lemma view_app rho a b : view rho (a ++ b) = view rho a ++ view rho b.
Proof. apply map_app. Qed.

(** * Fresh symbols *)

Definition height (a : atom) : N := match a with Symbol index _ => N.succ index | Number _ => 0 end.

(** The first index that none of the atoms reaches. *)
Definition above : list atom -> N := fold_right (fun a => N.max (height a)) 0%N.

Lemma above_cons a xs : above (a :: xs) = N.max (height a) (above xs).
Proof. reflexivity. Qed.

Lemma above_app xs ys : above (xs ++ ys) = N.max (above xs) (above ys).
Proof. induction xs; simpl; lia. Qed.

Lemma above_in a atoms : In a atoms -> (height a <= above atoms)%N.
Proof. induction atoms; simpl; intros []; subst; intuition lia. Qed.

Lemma above_incl xs ys : incl xs ys -> (above xs <= above ys)%N.
Proof. induction xs; simpl; [lia|]. intros [?%above_in ?]%incl_cons_inv. intuition lia. Qed.

Lemma above_combine (names : list string) atoms : (above (map snd (combine names atoms)) <= above atoms)%N.
Proof. apply above_incl. now intros a ([] & <- & ?%in_combine_r)%in_map_iff. Qed.

Definition agree (atoms : list atom) (rho rho' : valuation) : Prop := forall i, (i < above atoms)%N -> rho' i = rho i.

Lemma agree_below xs ys rho rho' : agree ys rho rho' -> (above xs <= above ys)%N -> agree xs rho rho'.
Proof. intros A ? i ?. apply A. lia. Qed.

Lemma agree_in atoms rho rho' a : agree atoms rho rho' -> In a atoms -> denote rho' a = denote rho a.
Proof. intros A ?%above_in. destruct a; simpl in *; [|reflexivity]. rewrite A; [reflexivity | lia]. Qed.

Lemma agree_app xs ys rho rho' : agree (xs ++ ys) rho rho' -> agree xs rho rho' /\ agree ys rho rho'.
Proof. intro A. split; apply (agree_below _ _ _ _ A); rewrite above_app; lia. Qed.

Lemma agree_cons x ys rho rho' : agree (x :: ys) rho rho' -> denote rho' x = denote rho x /\ agree ys rho rho'.
Proof. intro A. split; [apply (agree_in _ _ _ _ A); now left | apply (agree_app [x] _ _ _ A)]. Qed.

Lemma agree_map atoms rho rho' : agree atoms rho rho' -> map (denote rho') atoms = map (denote rho) atoms.
Proof. intro. apply map_ext_in. eauto using agree_in. Qed.

Lemma agree_view env rho rho' : agree (map snd env) rho rho' -> view rho' env = view rho env.
Proof. intro H. apply map_ext_in. intros entry ?. f_equal. eauto using agree_in, in_map. Qed.

Fixpoint symbols (from : N) (count : nat) : list atom :=
  match count with O => [] | S less => Symbol from 0 :: symbols (N.succ from) less end.

Definition fresh (taken : list atom) : nat -> list atom := symbols (above taken).

Lemma symbols_any values : forall from (rho : valuation), exists rho',
  (forall i, (i < from)%N -> rho' i = rho i) /\ map (denote rho') (symbols from (length values)) = values.
Proof.
  induction values as [|v values IH]; intros from rho; [now exists rho|].
  destruct (IH (N.succ from) (fun i => if N.eqb i from then v else rho i)) as (rho' & kept & rest).
  exists rho'. split.
  - intros i ?. rewrite kept by lia. destruct (N.eqb_spec i from); [lia | reflexivity].
  - simpl. now rewrite rest, kept, N.eqb_refl, shift_zero by lia.
Qed.

Lemma fresh_any taken values rho :
  exists rho', agree taken rho rho' /\ map (denote rho') (fresh taken (length values)) = values.
Proof. apply symbols_any. Qed.

Definition another (taken : list atom) : atom := Symbol (above taken) 0.

Lemma another_any taken v rho : exists rho', agree taken rho rho' /\ denote rho' (another taken) = v.
Proof. destruct (fresh_any taken [v] rho) as (rho' & ? & [= ?]). eauto. Qed.
