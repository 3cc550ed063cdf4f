(** A checker that runs a procedure beside its C function before loops. The procedure leads, and C catches up at each effect. *)
From Pika Require Export Progress.
Open Scope string_scope.
Open Scope list_scope.
Open Scope Z_scope.

(** * Hints *)

(** What a procedure leaves in its result cell. That may start with an input in it, and may be sure to keep it. *)
Inductive yield := Nothing | Fresh | Over (input : nat) (kept : bool).

(** Its C is not compared; or only calls what stands for it; or is one function; or is a body that last calls enter. *)
Inductive form := Elsewhere | Delegated | Whole | Member (with_cell : bool).

Record prototype := Prototype { passed_on : list bool; yields : yield; written : form }.

Definition cells_for (y : yield) : nat := match y with Nothing => 0 | _ => 1 end.
Definition first_content {A} (zero : A) (y : yield) (inputs : list A) : option A :=
  match y with Nothing => Some zero | Fresh => None | Over i _ => nth_error inputs i end.

Definition is_kept (y : yield) : bool := match y with Over _ kept => kept | _ => false end.
Definition body_name (f : string) : string := f ++ " body".
Definition filler_name (f : string) : string := f ++ " into".

(** * The C function's own steps *)

(** Its variables, what its result cell holds, and what it has still to do. *)
Record cursor := Cursor { assigned : table (option name); delivered : option name; pending : list command }.

(** After a last call C is done, with this result. *)
Inductive side := Running (c : cursor) | Finished (result : name).

Definition is_ordinary (x : string) : bool := negb (String.eqb x "#cell") && negb (String.eqb x "#result").

Definition assigning (x : string) (a : option name) (c : cursor) : option cursor :=
  if is_ordinary x then Some (Cursor ((x, a) :: assigned c) (delivered c) (pending c)) else None.

Definition before_doing (c : cursor) (commands : list command) : cursor := Cursor (assigned c) (delivered c) commands.

(** The value of a part of a test, where the constructor is known: a number, the root of a block or a struct, or such a root as a number. *)
Inductive sample := Exact (n : Z) | Root | Large.

Section Checker.
  Variables (vocabulary : table sense) (prototypes : table prototype) (before : table routine) (limit : nat).

  Fixpoint probe (variables : table (option name)) (subject : name) (t : test) (e : expression) : option sample :=
    match e with
    | Var x =>
        match lookup x variables with
        | Some (Some a) => if same_name a subject then Some match t with IsWord n => Exact n | _ => Root end else None
        | _ => None
        end
    | Num n => Some (Exact n)
    | Apply text (Both a (Num 0)) =>
        do s <- probe variables subject t a;
        match lookup text vocabulary, s, t with
        | Some Converts, (Exact _ | Root), _ => Some s
        | Some Measures, Exact n, _ => if small (Int n) then Some s else None
        | Some Measures, Root, _ => Some Large
        | Some (Reads cell), Root, IsBlock tags => do (_, n) <- find (fun e => Nat.eqb (fst e) cell) tags; Some (Exact n)
        | Some (Sorts answers), Exact n, _ => option_map Exact (answer_to answers (IsWord n))
        | Some (Sorts answers), Root, IsStruct _ => option_map Exact (answer_to answers t)
        | _, _, _ => None
        end
    | Compute o a b =>
        do x <- probe variables subject t a; do y <- probe variables subject t b;
        match o, x, y with
        | Same, Exact i, Exact j => Some (Exact (Z.b2z (i =? j)))
        | Below, Exact i, Exact j => Some (Exact (Z.b2z (i <? j)))
        | Same, Root, Exact n => if small (Int n) then Some (Exact 0) else None
        | Below, Exact n, Large => if small (Int n) then Some (Exact 1) else None
        | _, _, _ => None
        end
    | Choose test yes no =>
        match probe variables subject t test with
        | Some (Exact 0) => probe variables subject t no
        | Some (Exact 1) => probe variables subject t yes
        | _ => None
        end
    | _ => None
    end.

  (** The subject passes one of these tests. *)
  Definition choice : Type := option (name * list test).

  Definition outcome_of (g : glossary) (c : cursor) (known : choice) (test : expression) : option bool :=
    match read vocabulary (assigned c) g test, known with
    | Some (_, Given n), _ => truth_of (Number n)
    | _, Some (subject, tests) =>
        find (fun b => forallb (fun t => match probe (assigned c) subject t test with Some (Exact n) => n =? Z.b2z b | _ => false end) tests) [true; false]
    | _, None => None
    end.

  Definition member_of (g : glossary) (c : cursor) (e : expression) : option (glossary * sense * name) :=
    match e with
    | Apply text (Both base (Num 0)) => do s <- lookup text vocabulary; do (g, a) <- read vocabulary (assigned c) g base; Some (g, s, a)
    | _ => None
    end.

  (** Whether the variable holds a test that later selects one of two constructors. The procedure has a branch there. *)
  Definition picks_twin (x : string) (e : expression) (later : list command) : bool :=
    let selects c :=
      match c with
      | Set_ _ (Apply choice (Both (Var y) (Both _ (Both (Apply twin _) _)))) =>
          if String.eqb x y then match lookup choice vocabulary, lookup twin vocabulary with Some (Computes Select), Some (Builds _) => true | _, _ => false end else false
      | _ => false
      end in
    match e with Num _ | Var _ => false | _ => existsb selects later end.

  (** A command for which the procedure has no effect. *)
  Definition unseen (with_cell : bool) (known : choice) (g : glossary) (c : cursor) : option (glossary * cursor) :=
    match pending c with
    | [] => None
    | first :: rest =>
        let later := before_doing c rest in
        match first with
        | Set_ x e =>
            if picks_twin x e rest then Some (g, before_doing c (If e [Set_ x (Num 1)] [Set_ x (Num 0)] :: rest)) else
            do (g, a) <- read vocabulary (assigned c) g e; do c <- assigning x (Some a) later; Some (g, c)
        | Put pointer e =>
            do (g, a) <- read vocabulary (assigned c) g e;
            if with_cell && String.eqb pointer "#cell" then Some (g, Cursor (("#result", None) :: ("", None) :: assigned c) (Some a) rest) else None
        | If test yes no => do b <- outcome_of g c known test; Some (g, before_doing c ((if b then yes else no) ++ rest))
        | Call x f [e] =>
            do (g, a) <- read vocabulary (assigned c) g e;
            do a <- match lookup f vocabulary with Some Keeps => Some a | Some LetsGo => Some (Given 1) | _ => None end;
            match lookup f before with None => do c <- assigning x (Some a) later; Some (g, c) | _ => None end
        | Call x f [address; Num 1] =>
            match String.eqb f "* =", member_of g c address with
            | true, Some (g, Counts, _) => do c <- assigning x None later; Some (g, c)
            | _, _ => None
            end
        | _ => None
        end
    end.

  Section Function.
    (** The function has a result cell; its procedure has one; and the name that must be in that at the end. *)
    Variables (with_cell returns : bool) (root : option name).

    Fixpoint catch_up (fuel : nat) (known : choice) (g : glossary) (c : cursor) : glossary * cursor :=
      match fuel with
      | O => (g, c)
      | S less => match unseen with_cell known g c with Some (g, c) => catch_up less known g c | None => (g, c) end
      end.

    (** The steps by which C enters an arm. They end when no other arm's tests are [possible], since a further [If] belongs to a match
        within the arm. *)
    Fixpoint steps_into (fuel : nat) (subject : name) (tests possible : list test) (g : glossary) (c : cursor) : nat :=
      match fuel, (length tests <? length possible)%nat, unseen with_cell (Some (subject, tests)) g c with
      | S less, true, Some (later, onward) =>
          let goes_along t :=
            match pending c with
            | If test _ _ :: _ =>
                match outcome_of g c (Some (subject, tests)) test, outcome_of g c (Some (subject, [t])) test with
                | Some ours, Some theirs => Bool.eqb ours theirs
                | _, _ => true
                end
            | _ => true
            end in
          S (steps_into less subject tests (filter goes_along possible) later onward)
      | _, _, _ => O
      end.

    (** The next effect of C is a call of a helper, on these names. *)
    Definition helper_call (g : glossary) (c : cursor) : option (glossary * string * sense * list name * cursor) :=
      match pending c with
      | Call x f es :: rest =>
          do (g, operands) <- in_turn (read vocabulary (assigned c)) g es;
          match lookup f before, lookup f vocabulary with None, Some s => Some (g, x, s, operands, before_doing c rest) | _, _ => None end
      | _ => None
      end.

    Definition locating (g : glossary) (c : cursor) (address : expression) (base : name) (cell : nat) : option glossary :=
      match member_of g c address with
      | Some (g, Locates i, a) => if same_name a base && Nat.eqb i cell then Some g else None
      | _ => None
      end.

    Definition storing (g : glossary) (c : cursor) (base : name) (cell : nat) (v : name) : option (glossary * cursor) :=
      match pending c with
      | Call x f [address; e] :: rest =>
          do g <- locating g c address base cell; do (g, a) <- read vocabulary (assigned c) g e;
          if String.eqb f "* =" && same_name a v then do c <- assigning x None (before_doing c rest); Some (forgetting g, c) else None
      | _ => None
      end.

    Definition passing (g : glossary) (c : cursor) (es : list expression) (wanted : list name) : option glossary :=
      do (g, operands) <- in_turn (read vocabulary (assigned c)) g es; if pairwise same_name operands wanted then Some g else None.

    Definition is_same (a : option name) (b : name) : bool := match a with Some a => same_name a b | None => false end.
    Definition is_member (p : prototype) (cell : bool) : bool := match written p with Member b => Bool.eqb b cell | _ => false end.
    Definition has_tree (f : string) : bool := match lookup f before with Some _ => true | None => false end.

    (** Whether a call of this C function stands for one of the procedure. *)
    Definition stands_for (callee f : string) (p : prototype) : bool :=
      if has_tree callee then String.eqb callee f && match written p with Elsewhere => false | _ => true end
      else match lookup callee vocabulary with
           | Some (Performs name passed count) =>
               String.eqb name f && pairwise Bool.eqb passed (passed_on p) && Nat.eqb count (cells_for (yields p)) && negb (is_kept (yields p))
           | _ => false
           end.

    (** How C makes a call: for its value, by entering the body, or with the address of the cell, as a last call or not. *)
    Inductive manner := By_value (x : string) (later : cursor) | Entering | Entering_at | Filling (x : string) (later : cursor).

    Definition manner_of (g : glossary) (c : cursor) (f : string) (p : prototype) (inputs : list name) (target : option spot) :=
      let passes g c es (m : manner) := do g <- passing g c es (those (passed_on p) inputs); Some (g, m) in
      match pending c, target with
      | Enter callee es :: _, (None | Some (In_variable _)) =>
          if String.eqb callee (body_name f) && is_member p with_cell &&
             match first_content (Given 0) (yields p) inputs with Some a => negb with_cell || is_same (delivered c) a | None => true end
          then passes g c es Entering else None
      | Set_ x address :: Enter callee es :: _, Some (In_block base cell) =>
          if String.eqb x "#cell" && String.eqb callee (body_name f) && is_member p true && with_cell
          then do g <- locating g c address base cell; passes g (Cursor ((x, None) :: assigned c) None []) es Entering_at else None
      | Call x callee es :: rest, _ =>
          match String.eqb callee (filler_name f), es, target with
          | true, address :: es, Some (In_block base cell) =>
              if is_member p true && has_tree callee
              then do g <- locating g c address base cell; passes g c es (Filling x (before_doing c rest)) else None
          | _, _, _ => if stands_for callee f p then passes g c es (By_value x (before_doing c rest)) else None
          end
      | _, _ => None
      end.

    Definition target_of (st : progress) (y : yield) (es : list expr) : option (option spot) :=
      match cells_for y, es with O, [] => Some None | S O, [Place p] => do s <- spot_of st p; Some (Some s) | _, _ => None end.

    Definition cells_after (st : progress) (target : option spot) (result : name) : option (list (N * option name)) :=
      match target with
      | Some (In_variable i) => do (_, others) <- take_local i st; Some ((i, Some result) :: others)
      | _ => Some (local_cells st)
      end.

    (** A value for a block is stored after the call, unless the cell is sure to hold it already. *)
    Definition after_call (g : glossary) (c : cursor) (p : prototype) (target : option spot) (m : manner) (result : name) :=
      match m, target with
      | By_value x c, Some (In_block base cell) =>
          do c <- assigning x (Some result) c;
          if String.eqb x "" then if is_kept (yields p) then Some (g, Running c) else None
          else do (g, c) <- (let (g, c) := catch_up limit None g c in storing g c base cell result); Some (g, Running c)
      | By_value x c, _ => do c <- assigning x (option_map (fun _ => result) target) c; Some (g, Running c)
      | Filling x c, _ => do c <- assigning x None c; Some (g, Running c)
      | Entering, _ => Some (g, Finished result)
      | Entering_at, _ => do a <- delivered c; Some (g, Finished a)
      end.

    Definition invoking (st : progress) (c : cursor) (f : string) (es : list expr) : option (progress * side) :=
      do p <- lookup f prototypes;
      let count := length (passed_on p) in
      do (g, inputs) <- in_turn (named (bound st)) (glossed st) (firstn count es);
      do target <- target_of st (yields p) (skipn count es);
      let (g, c) := catch_up limit None g c in
      do (g, m) <- manner_of g c f p inputs target;
      do cells <- cells_after st target (Sign (next g));
      do (g, later) <- after_call (bumped (forgetting g)) c p target m (Sign (next g));
      Some (Progress g (bound st) cells, later).

    (** An instruction that C must match. *)
    Definition effect_of (st : progress) (c : cursor) (i : instruction) : option (progress * side) :=
      let helper g := let (g, c) := catch_up limit None g c in helper_call g c in
      match i with
      | Store address e =>
          match spot_of st address with
          | Some (In_block base cell) =>
              do (g, v) <- named (bound st) (glossed st) e;
              do (g, c) <- (let (g, c) := catch_up limit None g c in storing g c base cell v); Some (knowing st g, Running c)
          | _ => None
          end
      | Check least most e =>
          do (g, v) <- named (bound st) (glossed st) e;
          match helper g with
          | Some (g, x, Fits low high, [a], c) =>
              if (low =? least) && (high =? most) && same_name a v then do c <- assigning x None c; Some (knowing st g, Running c) else None
          | _ => None
          end
      | Allocate y (Cells count) =>
          match helper (glossed st) with
          | Some (g, x, Allocates n, [], c) =>
              if Nat.eqb n count then do c <- assigning x (Some (Sign (next g))) c;
                Some (binding_to y (Named_as (Sign (next g))) (knowing st (bumped (forgetting g))), Running c)
              else None
          | _ => None
          end
      | Release address (Cells count) =>
          match spot_of st address, helper (glossed st) with
          | Some (In_block base O), Some (g, x, Frees n, [a], c) =>
              if Nat.eqb n count && same_name a base then do c <- assigning x None c; Some (knowing st (forgetting g), Running c) else None
          | _, _ => None
          end
      | Invoke f es => invoking st c f es
      | Peek y array index =>
          do (g, wanted) <- in_turn (named (bound st)) (glossed st) [index; Place array];
          match helper g with
          | Some (g, x, Peeks, operands, c) =>
              if pairwise same_name operands wanted then do c <- assigning x (Some (Sign (next g))) c;
                Some (binding_to y (Named_as (Sign (next g))) (knowing st (bumped g)), Running c)
              else None
          | _ => None
          end
      | _ => None
      end.

    (** What the C function returns, or has left in its cell. Without a result, any name will do. *)
    Definition returned (g : glossary) (s : side) : option name :=
      match s with
      | Finished a => Some a
      | Running c =>
          let (g, c) := catch_up limit None g c in
          match pending c with
          | Return e :: _ =>
              if with_cell then match e with Var x => if String.eqb x "#result" then delivered c else None | _ => None end
              else option_map snd (read vocabulary (assigned c) g e)
          | _ => None
          end
      end.

    Definition may_pass (subject : name) (t : test) : bool :=
      match subject, t with Given i, IsWord j => i =? j | Given i, IsBlock _ => negb (small (Int i)) | Given _, IsStruct _ => false | _, _ => true end.

    Definition is_unreachable (s : statement) : bool := match s with Unreachable => true | _ => false end.

    Fixpoint follows (fuel : nat) (st : progress) (s : side) (code : statement) : bool :=
      match fuel with
      | O => false
      | S less =>
          match code, s with
          | Unreachable, _ => true
          | Done, _ =>
              match returned (glossed st) s, local_cells st with
              | Some a, [(0%N, held)] => returns && is_same held a && match root with Some b => same_name a b | None => true end
              | Some _, [] => negb returns && match root with Some _ => false | None => true end
              | _, _ => false
              end
          | Then i rest, _ =>
              match quiet st (widened i), s with
              | Some st, _ => follows less st s rest
              | None, Running c => match effect_of st c (widened i) with Some (st, s) => follows less st s rest | None => false end
              | None, _ => false
              end
          | Branch condition yes no, _ =>
              if is_unreachable yes then follows less st s no else if is_unreachable no then follows less st s yes else
              match named (bound st) (glossed st) condition, s with
              | Some (g, Given n), _ => follows less (knowing st g) s (if n =? 0 then no else yes)
              | Some (g, a), Running c =>
                  let (g, c) := catch_up limit None g c in
                  match pending c with
                  | If test first second :: rest =>
                      match passing g c [test] [truth_name true a] with
                      | Some g =>
                          if follows less (knowing st g) (Running (before_doing c (first ++ rest))) yes
                          then follows less (knowing st g) (Running (before_doing c (second ++ rest))) no else false
                      | None => false
                      end
                  | _ => false
                  end
              | _, _ => false
              end
          | Switch subject arms others otherwise, _ =>
              match named (bound st) (glossed st) (Place subject) with
              | Some (g, a) =>
                  forallb (fun '(tests, code) =>
                    match filter (may_pass a) tests, s with
                    | [], _ => true
                    | _, Finished _ => follows less (knowing st g) s code
                    | tests, Running c =>
                        let (g, c) := catch_up (steps_into limit a tests (others ++ map fst arms) g c) (Some (a, tests)) g c in
                        follows less (knowing st g) (Running c) code
                    end) ((others, otherwise) :: map (fun arm => ([fst arm], snd arm)) arms)
              | None => false
              end
          | Abort, Running c =>
              match (let (g, c) := catch_up limit None (glossed st) c in helper_call g c) with Some (_, _, Traps, _, _) => true | _ => false end
          | _, _ => false
          end
      end.
  End Function.
End Checker.
