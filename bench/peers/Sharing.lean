/-! The tasks of sharing.pika, and their driver. Numbers are machine words, which constructors hold unboxed. -/

@[inline] def wrap (n : UInt64) : UInt64 := n &&& 0x3fffffff

@[inline] def mix (hash value : UInt64) : UInt64 := wrap (hash * 31 + value)

@[inline] def dice (i : UInt64) : UInt64 :=
  let x := wrap ((i + 1) * 506952113)
  wrap (x * ((x >>> 15) + 1)) >>> 22

inductive Colour | red | black

inductive Tree
  | empty
  | fork (colour : Colour) (left : Tree) (key : UInt64) (right : Tree)

namespace Tree

@[inline] def balanceLeft : Tree → UInt64 → Tree → Tree
  | fork .red (fork .red a x b) y c, z, d
  | fork .red a x (fork .red b y c), z, d => fork .red (fork .black a x b) y (fork .black c z d)
  | l, k, r => fork .black l k r

@[inline] def balanceRight : Tree → UInt64 → Tree → Tree
  | a, x, fork .red (fork .red b y c) z d
  | a, x, fork .red b y (fork .red c z d) => fork .red (fork .black a x b) y (fork .black c z d)
  | l, k, r => fork .black l k r

def descend (n : UInt64) : Tree → Tree
  | empty => fork .red empty n empty
  | fork .red l k r =>
    if n < k then fork .red (descend n l) k r else if n > k then fork .red l k (descend n r) else fork .red l n r
  | fork .black l k r =>
    if n < k then balanceLeft (descend n l) k r
    else if n > k then balanceRight l k (descend n r)
    else fork .black l n r

def insert (n : UInt64) (t : Tree) : Tree :=
  match descend n t with
  | fork _ l k r => fork .black l k r
  | empty => empty

def greatest (best : UInt64) : Tree → UInt64
  | empty => best
  | fork _ _ k r => greatest k r

def digest (hash : UInt64) : Tree → UInt64
  | empty => hash
  | fork _ l k r => digest (mix (digest hash l) k) r

partial def fill (i n : UInt64) (t : Tree) (history : List Tree) : UInt64 :=
  if i == n then history.foldl (fun hash t => mix hash (greatest 0 t)) (digest 0 t)
  else
    let next := insert (16 * i + dice i) t
    fill (i + 1) n next (if i % 10 == 0 then next :: history else history)

end Tree

def checkpoints (n : UInt64) : UInt64 := Tree.fill 0 n .empty []

inductive Formula
  | const (value : Int64)
  | x
  | plus (f g : Formula)
  | times (f g : Formula)
  | power (f g : Formula)
  | log (f : Formula)
  deriving Inhabited

namespace Formula

partial def add : Formula → Formula → Formula
  | const a, const b => const (a + b)
  | const a, plus (const b) g => add (const (a + b)) g
  | f@(const a), g => if a == 0 then g else plus f g
  | f, g@(const _) => add g f
  | f, plus b@(const _) g => add b (add f g)
  | plus f g, h => add f (add g h)
  | f, g => plus f g

partial def mul : Formula → Formula → Formula
  | const a, const b => const (a * b)
  | const a, times (const b) g => mul (const (a * b)) g
  | f@(const a), g => if a == 0 then f else if a == 1 then g else times f g
  | f, g@(const _) => mul g f
  | f, times b@(const _) g => mul b (mul f g)
  | times f g, h => mul f (mul g h)
  | f, g => times f g

def derive : Formula → Formula
  | const _ => const 0
  | x => const 1
  | plus f g => add (derive f) (derive g)
  | times f g => add (mul f (derive g)) (mul g (derive f))
  | p@(power f g) => mul p (add (mul (mul g (derive f)) (power f (const (-1)))) (mul (log f) (derive g)))
  | log f => mul (derive f) (power f (const (-1)))

def leaves (count : UInt64) : Formula → UInt64
  | plus f g | times f g | power f g => leaves (leaves count f) g
  | log f => leaves count f
  | _ => count + 1

partial def deriveUntil (n hash : UInt64) (f : Formula) : UInt64 :=
  let count := leaves 0 f
  if count >= n then mix hash count else deriveUntil n (mix hash count) (derive f)

end Formula

def derivatives (n : UInt64) : UInt64 := Formula.deriveUntil n 0 (.power .x .x)

inductive Expr
  | value (n : UInt64)
  | var (index : UInt64)
  | sum (a b : Expr)
  | product (a b : Expr)
  deriving Inhabited

namespace Expr

partial def build (first n : UInt64) : Expr :=
  let roll := dice first
  if n <= 1 then if roll < 128 then var (roll % 4) else value roll
  else
    let a := build (first + 1) (n / 2)
    let b := build (first + n) (n - n / 2)
    if roll < 192 then sum a b else product a b

@[inline] def add : Expr → Expr → Expr
  | value a, value b => value (wrap (a + b))
  | value a, sum (value b) e | sum (value a) e, value b => sum (value (wrap (a + b))) e
  | e, b@(value _) => sum b e
  | a, b => sum a b

@[inline] def multiply : Expr → Expr → Expr
  | value a, value b => value (wrap (a * b))
  | value a, product (value b) e | product (value a) e, value b => product (value (wrap (a * b))) e
  | e, b@(value _) => product b e
  | a, b => product a b

def fold (known : UInt64) : Expr → Expr
  | e@(var v) => if v == known then value (v + 2) else e
  | sum a b => add (fold known a) (fold known b)
  | product a b => multiply (fold known a) (fold known b)
  | e => e

def evaluate (x : UInt64) : Expr → UInt64
  | value n => n
  | var v => x + v
  | sum a b => wrap (evaluate x a + evaluate x b)
  | product a b => wrap (evaluate x a * evaluate x b)

end Expr

def folding (n : UInt64) : UInt64 :=
  let e := Expr.build 0 n
  mix (((e.fold 0).fold 1).evaluate 7) (e.evaluate 7)

inductive Board
  | bare
  | queen (column : UInt64) (rest : Board)

namespace Board

def safe (column distance : UInt64) : Board → Bool
  | bare => true
  | queen other rest =>
    column != other && column != other + distance && column != other - distance && safe column (distance + 1) rest

partial def place (column : UInt64) (board : Board) (found : List Board) : List Board :=
  if column == 0 then found
  else if safe column 1 board then place (column - 1) board (queen column board :: found)
  else place (column - 1) board found

partial def solve (side rows : UInt64) : List Board :=
  if rows == 0 then [bare] else (solve side (rows - 1)).foldl (fun found board => place side board found) []

def digest (hash : UInt64) : Board → UInt64
  | bare => hash
  | queen column rest => digest (mix hash column) rest

partial def sideFor (n : UInt64) : UInt64 := if n < 5 then 4 else 1 + sideFor (n / 5)

end Board

def queens (n : UInt64) : UInt64 :=
  let side := Board.sideFor n
  (Board.solve side side).foldl Board.digest 0

inductive Term
  | literal (n : UInt64)
  | var (index : UInt64)
  | lambda (body : Term)
  | apply (f x : Term)
  | sum (a b : Term)
  | difference (a b : Term)
  | half (a : Term)
  | ifSmall (n yes no : Term)

inductive Result
  | number (n : UInt64)
  | closure (body : Term) (scope : List Result)
  deriving Inhabited

@[inline] def Result.toNumber : Result → UInt64
  | .number n => n
  | _ => 0

def find (i : UInt64) : List Result → Result
  | [] => .number 0
  | value :: outer => if i == 0 then value else find (i - 1) outer

partial def run (scope : List Result) : Term → Result
  | .literal n => .number n
  | .var i => find i scope
  | .lambda body => .closure body scope
  | .apply f x =>
    match run scope f with
    | .closure body captured => run (run scope x :: captured) body
    | other => other
  | .sum a b => .number ((run scope a).toNumber + (run scope b).toNumber)
  | .difference a b => .number ((run scope a).toNumber - (run scope b).toNumber)
  | .half a => .number ((run scope a).toNumber / 2)
  | .ifSmall n yes no => if (run scope n).toNumber < 2 then run scope yes else run scope no

open Term in
def interpreter (n : UInt64) : UInt64 :=
  let call (self count f x : Term) := apply (apply (apply (apply self self) count) f) x
  let rest := call (var 3) (difference (var 2) (half (var 2))) (var 1) (var 0)
  let body := ifSmall (var 2) (apply (var 1) (var 0)) (call (var 3) (half (var 2)) (var 1) rest)
  let repeated := lambda (lambda (lambda (lambda body)))
  (run [] (call repeated (literal n) (lambda (sum (var 0) (literal 3))) (literal 0))).toNumber

@[extern "cpu_nanoseconds", never_extract] opaque cpuNanoseconds (after : UInt64) : UInt64

/-- Calls a pure function at this point, and not earlier, later or just once. -/
@[noinline] def now (f : UInt64 → UInt64) (x : UInt64) : IO UInt64 := pure (f x)

def tasks : List (String × (UInt64 → UInt64)) :=
  [("checkpoints", checkpoints), ("derivatives", derivatives), ("constant-folding", folding), ("n-queens", queens),
    ("interpreter", interpreter)]

def main (arguments : List String) : IO Unit := do
  let [name, n, turns] := arguments | throw (IO.userError "expected TASK SIZE TURNS")
  let some task := tasks.lookup name | throw (IO.userError s!"no task is called {name}")
  let size := n.toNat!.toUInt64
  let start ← now cpuNanoseconds 0
  let mut hash : UInt64 := 0
  for _ in [:turns.toNat!] do
    hash := mix hash (← now task size)
  let stop ← now cpuNanoseconds hash
  let peak := (← IO.FS.lines "/proc/self/status").filter (·.startsWith "VmHWM:")
  IO.println s!"{stop - start}e-9 {hash} {peak[0]!}"
