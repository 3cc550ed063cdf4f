(** The checker's rules. Each turns a goal into the goals that remain, guided by the derivation. *)
From Pika Require Export Contracts.

(** What the derivation adds to the program: its logical variables. Soundness does not depend on any of it. *)
Inductive derivation :=
| Ends
| Defines (x : string) (e : expr) (rest : derivation)
| Calls (witnesses : list expr) (result word : string) (rest : derivation)
| Splits (yes no : derivation)
| Opens (arms : list (string * (list string * derivation))) (otherwise : derivation).

(** Stands where a value without memory was copied or freed. It does nothing, but takes the hint of that call. *)
Notation Share root layout := (Reshape root layout EmptyString).

(** The value of each logical variable for which a call has no hint. *)
Definition vacancy : string := "vacant".
Definition vacant : expr := Op (Make vacancy) [].

Record goal := Goal { known_state : state; ghosts : table atom; remaining : statement; steps : derivation }.

Definition block_at (root : atom) (e : extent) : symbolic := Block root e :: blanks (fun a => advance a 1) root (width e).

(** Whether every divisor is known not to be zero. *)
Definition divides (st : state) (es : list expr) : bool :=
  let tests := map (fun d => Op (Binary Equal) [d; Place (Literal 0)]) (flat_map divisors es) in
  let (more, atoms) := name_all (kept st) (variables st) (facts st) tests in
  forallb (fun a => match outcome_of more a with Some false => true | _ => false end) atoms.

Section Rules.
  Variables (p : program) (contracts : list contract) (current : contract) (fuel : nat).
  Notation layouts := (layouts p).

  Definition giving (st : state) (wanted : symbolic) : option state :=
    do rest <- give layouts fuel (facts st) (lent st) (owned st) wanted; Some (owning st rest).

  Definition perform (st : state) (i : instruction) : option state :=
    match i with
    | Assign x e =>
        if divides st [e]
        then let (more, a) := name_one (kept st) (variables st) (facts st) e in Some (binding (knowing st more) x a)
        else None
    | Load x address => do a <- content (visible st) (resolve (variables st) address); Some (binding st x a)
    | Store address e =>
        if divides st [e] then
          let (more, a) := name_one (kept st) (variables st) (facts st) e in
          do rest <- giving (knowing st more) [Cell (resolve (variables st) address) None];
          Some (gaining layouts rest [Cell (resolve (variables st) address) (Some a)])
        else None
    | Allocate x e => let root := another (mentioned st) in Some (gaining layouts (binding st x root) (block_at root e))
    | Release address e => giving st (block_at (resolve (variables st) address) e)
    | Reshape _ _ _ => Some st
    | Build x tag fields =>
        let parts := Number tag :: map (resolve (variables st)) fields in
        let root := another (mentioned st) in
        Some (binding (knowing st (add (facts st) (Made root parts))) x root)
    | Take x root tag i =>
        match made_of (facts st) (resolve (variables st) root) with
        | Some (Number n :: fields) => if n =? tag then do a <- nth_error fields i; Some (binding st x a) else None
        | _ => None
        end
    | StoreNarrow _ _ _ _ | Check _ _ _ | Invoke _ _ | Peek _ _ _ => None
    end.

  (** * Narrow places *)

  Definition asks_within (callee : string) (least most : Z) (e : expr) (arguments : list expr) : bool :=
    match find (fun c => String.eqb (subject c) callee) contracts with
    | Some c =>
        existsb (fun x =>
          match x with
          | Within l m (Named y _) =>
              (l =? least) && (m =? most)
              && match lookup y (combine (passed c) arguments) with Some a => if expr_dec a e then true else false | None => false end
          | _ => false
          end) (takes c ++ reads c)
    | None => false
    end.

  (** Whether the value is about to go where it must fit this range. *)
  Fixpoint needs_check (least most : Z) (e : expr) (next : statement) : bool :=
    match next with
    | Then (Check _ _ _) later => needs_check least most e later
    | Then (StoreNarrow l m _ stored) _ => (l =? least) && (m =? most) && if expr_dec stored e then true else false
    | Then (Invoke callee arguments) _ => if in_dec expr_dec e arguments then asks_within callee least most e arguments else false
    | _ => false
    end.

  (** * Calls *)

  (** A procedure of rank zero has unfolded its function, so all its calls are shallower. *)
  Definition may_call (callee : contract) : bool :=
    negb (is_helper current) && (Nat.eqb (rank current) 0 || Nat.ltb (rank callee) (rank current)).

  Definition descends (st : state) (callee : contract) (v : atom) : bool :=
    let own := resolve (given st) (first_operand current) in
    negb (is_helper current)
    || identical v own && Nat.ltb (rank callee) (rank current)
    || match built_as (facts st) own with Some (_, fields) => existsb (identical v) fields | None => false end.

  Definition gives_integer (name : string) : bool :=
    match lookup name (functions p) with Some (Function _ Integer _) => true | _ => false end.

  (** The value that a call will give. That the Pika function has a result for it is why the call ends. *)
  Definition outcome (st : state) (callee : contract) (atoms : list atom) : option (knowledge * atom) :=
    match means callee, atoms with
    | Compute name, _ => if may_call callee then do a <- result_of (facts st) name atoms; Some (facts st, a) else None
    | Accumulate m name, total :: others =>
        if may_call callee then
          do a <- result_of (facts st) name others;
          if identical total (Number (unit_of m)) && gives_integer name then Some (facts st, a)
          else do _ <- arithmetic (facts st) total; Some (intern (kept st) (facts st) (Binary (operator_of m)) [total; a])
        else None
    | Keep, [v] => if descends st callee v then Some (facts st, v) else None
    | _, _ => None
    end.

  (** Trades the callee's precondition for its postcondition, and gives the word of its result. *)
  Definition exchange (st : state) (callee : contract) (env : table atom) (result : atom) : option (state * atom) :=
    do rest <- giving st (placed env (takes callee));
    if lends layouts fuel (facts rest) (visible rest) (placed env (reads callee)) then
      let word := another (result :: map snd env ++ mentioned rest) in
      let post := placed ((result_word callee, word) :: (result_value callee, result) :: env) (gives callee) in
      Some (gaining layouts rest post, word)
    else None.

  Definition invoke (st : state) (ghosts : table atom) (name : string) (es witnesses : list expr)
      : option (state * atom * atom) :=
    do callee <- find (fun c => String.eqb (subject c) name) contracts;
    let (named, atoms) := name_all (kept st) (variables st) (facts st) es in
    let missing := repeat vacant (length (logical callee) - length witnesses) in
    let (more, others) := name_all (kept st) (ghosts ++ variables st) named (witnesses ++ missing) in
    let env := combine (names callee) (atoms ++ others) in
    if divides st es && Nat.eqb (length (atoms ++ others)) (length (names callee))
       && pairwise identical (map (resolve env) (passed_places callee)) atoms
    then
      do (all, result) <- outcome (knowing st more) callee (map (resolve env) (operands callee));
      do (next, word) <- exchange (knowing st all) callee env result;
      Some (next, result, word)
    else None.

  (** * Branches *)

  Definition entering (st : state) (ghosts : table atom) (s : statement) (d : derivation) : list goal :=
    [Goal (settle (functions p) fuel st) ghosts s d].

  Definition assuming (st : state) (ghosts : table atom) (a : atom) (b : bool) (s : statement) (d : derivation) :=
    match outcome_of (facts st) a with
    | Some earlier => if Bool.eqb earlier b then entering st ghosts s d else []
    | None => entering (knowing st (learn fuel (facts st) a b)) ghosts s d
    end.

  (** The instance of a layout at a root, and the state that has other heaplets in its place. A borrow stays. *)
  Definition focus (st : state) (root : atom) : option (heaplet atom * (symbolic -> state)) :=
    let here x := match x with Laid _ a _ _ => identical a root | _ => false end in
    match extract here (owned st) with
    | Some (x, rest) => Some (x, gaining layouts (owning st rest))
    | None => do x <- find here (lent st); Some (x, borrowing st)
    end.

  (** The state in which one equation of the layout is unfolded, and the symbols for its variables. *)
  Definition opened (st : state) (put : symbolic -> state) (l : layout) (e : equation) root links held : state * list atom :=
    let taken := root :: held :: links ++ mentioned st in
    let values := match built_as (facts st) held with Some (_, fields) => fields | None => fresh taken (length (field_values e)) end in
    let pointers := fresh (values ++ taken) (length (field_words e)) in
    let built := add (facts st) (Is held (Make (constructor_of e)) values) in
    let more := match root_word e with Some n => add built (equate (facts st) root (Number n)) | None => built end in
    let env := bindings l e root links values pointers in
    let all := match root_parts e with [] => more | parts => add more (Made root (map (resolve env) parts)) end in
    (knowing (put (placed env (conjuncts e))) all, values ++ pointers).

  (** The goals of the arms, and the constructors that no arm takes. *)
  Fixpoint sort_cases (one : equation -> option (list goal * list string)) (es : list equation) :=
    match es with
    | [] => Some ([], [])
    | e :: es => do (goals, missed) <- one e; do (more, others) <- sort_cases one es; Some (goals ++ more, missed ++ others)
    end.

  Definition one_case st ghosts put l root links held arms others (hints : table (list string * derivation)) (e : equation) :=
    if excluded (facts st) held (constructor_of e) then Some ([], []) else
    let (inside, atoms) := opened st put l e root links held in
    do chosen <- choose (facts inside) (visible inside) root arms;
    match chosen with
    | Some s => do (xs, d) <- lookup (constructor_of e) hints; Some (entering inside (combine xs atoms ++ ghosts) s d, [])
    | None =>
        if existsb (fun t => match Heaps.decide (facts inside) (visible inside) root t with Some b => b | None => false end) others
        then Some ([], [constructor_of e]) else None
    end.

  Definition switch st ghosts (subject : place) arms others otherwise hints (d : derivation) : option (list goal) :=
    match focus st (resolve (variables st) subject) with
    | Some (Laid name root links held, put) =>
        do l <- match lookup name layouts with Some (ArrayOf _) => None | found => found end;
        do (goals, missed) <- sort_cases (one_case st ghosts put l root links held arms others hints) (equations l);
        match missed with
        | [] => Some goals
        | _ => Some (goals ++ entering (knowing st (add (facts st) (Among held missed))) ghosts otherwise d)
        end
    | _ => None
    end.

  (** * The end *)

  Definition result_at_end (st : state) : option atom :=
    match means current with
    | Accumulate m _ =>
        let actual := guess (given st) (gives current) (owned st) (result_value current) in
        if accumulates fuel (facts st) m (resolve (given st) (first_operand current)) (latest st) actual
        then Some actual else None
    | _ => Some (latest st)
    end.

  Definition finish (st : state) : option (list goal) :=
    match stack st with
    | [] =>
        do result <- result_at_end st;
        let word := guess (given st) (gives current) (owned st) (result_word current) in
        let post := placed ((result_word current, word) :: (result_value current, result) :: given st) (gives current) in
        do rest <- giving st post;
        match owned rest with [] => Some [] | _ => None end
    | _ => None
    end.

  Definition rule (g : goal) : option (list goal) :=
    let 'Goal st ghosts s d := g in
    let define x e d :=
      let (more, a) := name_one (kept st) (ghosts ++ variables st) (facts st) e in
      Some [Goal (knowing st more) ((x, a) :: ghosts) s d] in
    match s with
    | Then (Invoke name es) rest =>
        match d with
        | Defines x e d => define x e d
        | Calls witnesses x y d =>
            do (next, result, word) <- invoke st ghosts name es witnesses;
            Some [Goal next ((x, result) :: (y, word) :: ghosts) rest d]
        | _ => None
        end
    | Then (Check least most e) rest =>
        let (more, a) := name_one (kept st) (variables st) (facts st) e in
        if divides st [e] && needs_check least most e rest
        then Some [Goal (borrowing (knowing st more) [Within least most a]) ghosts rest d]
        else None
    | Then (StoreNarrow least most address e) rest =>
        let (more, a) := name_one (kept st) (variables st) (facts st) e in
        if lends layouts fuel more (lent st) [Within least most a] then Some [Goal st ghosts (Then (Store address e) rest) d] else None
    | Then (Share root layout) rest =>
        match d with
        | Defines x e d => define x e d
        | Calls [e] x y d =>
            let (more, held) := name_one (kept st) (ghosts ++ variables st) (facts st) e in
            let shared := [Laid layout (resolve (variables st) root) [] held] in
            if lends layouts fuel more (lent st) shared
            then Some [Goal (borrowing (knowing st more) shared) ((x, held) :: (y, resolve (variables st) root) :: ghosts) rest d] else None
        | _ => None
        end
    | Then i rest => do next <- perform st i; Some [Goal next ghosts rest d]
    | Branch condition yes no =>
        match d with
        | Defines x e d => define x e d
        | Splits d1 d2 =>
            let (more, a) := name_one (kept st) (variables st) (facts st) condition in
            if divides st [condition]
            then Some (assuming (knowing st more) ghosts a true yes d1 ++ assuming (knowing st more) ghosts a false no d2)
            else None
        | _ => None
        end
    | Switch subject arms others otherwise =>
        match d with
        | Defines x e d => define x e d
        | Opens hints d => switch st ghosts subject arms others otherwise hints d
        | _ => None
        end
    | Done => finish st
    | Abort => match source_step (functions p) st with Traps => Some [] | _ => None end
    | Unreachable => None
    end.

  (** The first statement that no rule accepts. *)
  Fixpoint refused (depth : nat) (g : goal) : option statement :=
    match depth, rule g with
    | S depth, Some goals => first (refused depth) goals
    | _, _ =>
        Some match remaining g with
             | Then i _ => Then i Done
             | Branch condition _ _ => Branch condition Done Done
             | Switch subject _ _ _ => Switch subject [] [] Done
             | s => s
             end
    end.
End Rules.
