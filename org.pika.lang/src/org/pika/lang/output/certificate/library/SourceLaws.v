(** More depth changes no value of the source, and a [Strict] evaluation makes none that has failed. *)
From Coq Require Import Bool.
From Pika Require Export Source.

Definition grows (less more : option value) : Prop := forall v, less = Some v -> more = Some v.

Lemma grows_after a b f g : grows a b -> (forall v, grows (f v) (g v)) -> grows (after a f) (after b g).
Proof. intros A F v H. destruct a as [u|]; [|easy]. rewrite (A u eq_refl). now apply F. Qed.

Lemma grows_branch mode a f g f' g' : grows (f tt) (f' tt) -> grows (g tt) (g' tt) -> grows (branch mode a f g) (branch mode a f' g').
Proof. now destruct a as [[]|]. Qed.

Lemma after_some a f v : after a f = Some v -> exists u, a = Some u /\ f u = Some v.
Proof. destruct a; [eauto | easy]. Qed.

Lemma only_some condition a v : only condition a = Some v -> a = Some v /\ condition v = true.
Proof. intros (u & -> & H)%after_some. destruct (condition u) eqn:?; [|easy]. now injection H as <-. Qed.

Lemma trapped_some mode v : trapped mode = Some v -> mode = Lenient /\ v = Failed.
Proof. destruct mode; [easy | now intros [= <-]]. Qed.

Lemma lookup_listed {A} name (entries : table A) entry : lookup name entries = Some entry -> In (name, entry) entries.
Proof. induction entries as [|[key ?]]; simpl; [easy|]. destruct (String.eqb_spec name key); [left; congruence | auto]. Qed.

Section Growth.
  Variables (mode : strictness) (source : table declaration) (foreign : string -> list value -> option value).
  Notation meaning := (value_of mode source foreign).

  Section Step.
    Variables less more : table value -> phrase -> option value.
    Hypothesis G : forall env e, grows (less env e) (more env e).

    Lemma invoke_grows name vs : grows (invoke mode source foreign less name vs) (invoke mode source foreign more name vs).
    Proof. unfold invoke. destruct (lookup name source); now apply grows_after. Qed.

    Lemma step_grows env e : grows (step mode source foreign less env e) (step mode source foreign more env e).
    Proof.
      assert (itself : forall o, grows o o) by easy.
      assert (all : forall env es f g, (forall vs, grows (f vs) (g vs)) -> grows (in_turn less env es f) (in_turn more env es g))
        by (induction es; simpl; auto using grows_after).
      assert (calls : forall name vs, grows (give mode source foreign less name vs) (give mode source foreign more name vs))
        by (intros; unfold give; destruct (awaits _ _ _); auto using invoke_grows).
      assert (guards : forall env bodies f g, grows (f tt) (g tt) -> grows (guarded mode less env bodies f) (guarded mode more env bodies g))
        by (induction bodies as [|[]]; simpl; auto using grows_after, grows_branch).
      destruct e; simpl; unfold connect, only; auto 6 using grows_after, grows_branch; apply all; intro vs.
      - apply grows_after; [auto|]. intros []; simpl; auto.
      - induction equations as [|[]]; simpl; [auto|]. destruct (forallb _ _); auto using grows_branch.
    Qed.
  End Step.

  Lemma depth_grows depth : forall env e, grows (meaning depth env e) (meaning (S depth) env e).
  Proof. induction depth; [easy | now apply step_grows]. Qed.
End Growth.

Definition intact (result : option value) : Prop := forall v, result = Some v -> whole v = true.
Notation all_whole vs := (forallb whole vs = true).
Notation whole_table env := (forallb whole (map snd env) = true).

Lemma whole_nth i vs : all_whole vs -> whole (nth i vs (Int 0)) = true.
Proof. revert i. induction vs; intros [|i]; simpl; try easy; intros [? ?]%andb_prop; auto. Qed.

Lemma whole_field i v : whole v = true -> whole (field i v) = true.
Proof. destruct v; try easy. apply whole_nth. Qed.

Lemma whole_operate o vs : all_whole vs -> whole (operate o vs) = true.
Proof.
  assert (needs : forall a b, whole a = true -> whole b = true -> whole (needing a b) = true) by now intros [].
  intro W. destruct o; [..|exact W]; destruct vs as [|a [|b [|d []]]]; try reflexivity; simpl in W;
    rewrite !andb_true_iff in W; cbn [operate]; unfold binary; repeat apply needs; try easy. now destruct (truth a).
Qed.

Lemma whole_joined (a b : table value) : whole_table a -> whole_table b -> whole_table (a ++ b).
Proof. intros A B. now rewrite map_app, forallb_app, A. Qed.

Lemma whole_bindings : forall p v, whole v = true -> whole_table (bindings field p v).
Proof.
  fix IH 1. intros [|x p|? ? p| | |? ? ps] v W; simpl; try reflexivity; [now rewrite W, IH | now apply IH |]. generalize 0%nat.
  induction ps as [|p ps IHps]; intro i; [reflexivity|]. apply whole_joined; [now apply IH, whole_field | apply IHps].
Qed.

Section Wholeness.
  Variables (source : table declaration) (foreign : string -> list value -> option value).

  Section Step.
    Variable inner : table value -> phrase -> option value.
    Hypothesis I : forall env e, whole_table env -> intact (inner env e).

    Lemma intact_after a f : intact a -> (forall v, whole v = true -> intact (f v)) -> intact (after a f).
    Proof. intros A F v (u & E%A & H)%after_some. exact (F u E v H). Qed.

    Lemma intact_only condition a : intact a -> intact (only condition a).
    Proof. now intros A v [?%A _]%only_some. Qed.

    Lemma intact_branch a f g : intact (f tt) -> intact (g tt) -> intact (branch Strict a f g).
    Proof. now destruct a as [[]|]. Qed.

    Lemma intact_some v : whole v = true -> intact (Some v).
    Proof. now intros ? ? [= <-]. Qed.

    Lemma intact_invoke name vs : all_whole vs -> intact (invoke Strict source foreign inner name vs).
    Proof.
      intro W. unfold invoke. destruct (lookup name source) as [d|]; [|now intros v [_ ?]%only_some]. apply intact_only, I.
      revert vs W. induction (formals d); intros [|v vs]; try easy. simpl. intros [-> ?]%andb_prop. simpl. auto.
    Qed.

    Lemma intact_give name vs : all_whole vs -> intact (give Strict source foreign inner name vs).
    Proof. intro. unfold give. destruct (awaits _ _ _); auto using intact_some, intact_invoke. Qed.

    Lemma intact_all env es : whole_table env -> forall f, (forall vs, all_whole vs -> intact (f vs)) -> intact (in_turn inner env es f).
    Proof.
      intro E. induction es; intros f F; [now apply F|]. apply intact_after; [auto|]. intros v V. apply IHes. intros vs W.
      apply F. simpl. now rewrite V.
    Qed.

    Lemma intact_match env vs equations : whole_table env -> all_whole vs -> intact (first_match Strict inner env vs equations).
    Proof.
      intros E W. induction equations as [|[ps bodies] others IH]; [easy|]. simpl. destruct (forallb id _); [|easy].
      apply intact_branch; [|exact IH]. assert (whole_table (concat (pairs (bindings field) ps vs) ++ env)).
      - apply whole_joined; [|exact E]. clear IH. revert vs W. induction ps; intros [|v vs]; try easy. intros [? ?]%andb_prop.
        apply whole_joined; [now apply whole_bindings | now apply IHps].
      - induction bodies as [|[]]; simpl; auto using intact_after, intact_branch.
    Qed.

    Lemma intact_step env e : whole_table env -> intact (step Strict source foreign inner env e).
    Proof.
      intro E. assert (intact None) by easy.
      destruct e; simpl; unfold connect; auto 7 using intact_after, intact_only, intact_branch, intact_some, intact_give, intact_all, intact_match.
      - intros v L%lookup_listed%(in_map snd). rewrite forallb_forall in E. auto.
      - apply intact_all; [exact E|]. intros vs W. destruct (_ || _); auto using intact_some, whole_operate.
      - apply intact_all; [exact E|]. intros vs W. apply intact_after; [auto|]. intros [] F; try easy.
        apply intact_give. rewrite forallb_app. simpl in F. now rewrite F.
      - apply intact_after; [auto|]. intros v V. apply I. simpl. now rewrite V.
    Qed.
  End Step.

  Lemma intact_value depth : forall env e, whole_table env -> intact (value_of Strict source foreign depth env e).
  Proof. induction depth; [easy | now apply intact_step]. Qed.
End Wholeness.
