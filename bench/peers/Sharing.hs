{-# LANGUAGE Strict #-}

-- | The tasks of sharing.pika. Fields and arguments are strict, so there are no thunks.
module Sharing (checkpoints, derivatives, folding, queens, interpreter) where

import Data.Bits (unsafeShiftR, (.&.))
import Tasks (Set (..), insert)

wrap, dice :: Int -> Int
wrap n = n .&. 0x3fffffff
dice i = let x = wrap ((i + 1) * 506952113) in wrap (x * (x `unsafeShiftR` 15 + 1)) `unsafeShiftR` 22

mix :: Int -> Int -> Int
mix hash value = wrap (hash * 31 + value)

data History = Start | Saved Set History

greatest, hashSet :: Int -> Set -> Int
greatest best Empty = best
greatest _ (Red _ k r) = greatest k r
greatest _ (Black _ k r) = greatest k r
hashSet hash Empty = hash
hashSet hash (Red l k r) = hashSet (mix (hashSet hash l) k) r
hashSet hash (Black l k r) = hashSet (mix (hashSet hash l) k) r

checkpoints :: Int -> Int
checkpoints n = fill 0 Empty Start
  where
    fill i t history
      | i == n = hashHistory (hashSet 0 t) history
      | otherwise =
          let next = insert (16 * i + dice i) t
           in fill (i + 1) next (if i `rem` 10 == 0 then Saved next history else history)
    hashHistory hash Start = hash
    hashHistory hash (Saved t older) = hashHistory (mix hash (greatest 0 t)) older

data Formula = Const Int | X | Plus Formula Formula | Times Formula Formula | Power Formula Formula | Log Formula

plus, times :: Formula -> Formula -> Formula
plus (Const a) (Const b) = Const (a + b)
plus (Const 0) g = g
plus f g@(Const _) = plus g f
plus (Const a) (Plus (Const b) g) = plus (Const (a + b)) g
plus f (Plus b@(Const _) g) = plus b (plus f g)
plus (Plus f g) h = plus f (plus g h)
plus f g = Plus f g
times (Const a) (Const b) = Const (a * b)
times f@(Const 0) _ = f
times (Const 1) g = g
times f g@(Const _) = times g f
times (Const a) (Times (Const b) g) = times (Const (a * b)) g
times f (Times b@(Const _) g) = times b (times f g)
times (Times f g) h = times f (times g h)
times f g = Times f g

derive :: Formula -> Formula
derive (Const _) = Const 0
derive X = Const 1
derive (Plus f g) = plus (derive f) (derive g)
derive (Times f g) = plus (times f (derive g)) (times g (derive f))
derive p@(Power f g) = times p (plus (times (times g (derive f)) (Power f (Const (-1)))) (times (Log f) (derive g)))
derive (Log f) = times (derive f) (Power f (Const (-1)))

leaves :: Int -> Formula -> Int
leaves count (Plus f g) = leaves (leaves count f) g
leaves count (Times f g) = leaves (leaves count f) g
leaves count (Power f g) = leaves (leaves count f) g
leaves count (Log f) = leaves count f
leaves count _ = count + 1

derivatives :: Int -> Int
derivatives n = go 0 (Power X X)
  where
    go hash f = let count = leaves 0 f in if count >= n then mix hash count else go (mix hash count) (derive f)

data Expr = Value Int | Variable Int | Add Expr Expr | Multiply Expr Expr

expression :: Int -> Int -> Expr
expression first n
  | n <= 1 = if roll < 128 then Variable (roll .&. 3) else Value roll
  | otherwise =
      let a = expression (first + 1) half
          b = expression (first + n) (n - half)
       in if roll < 192 then Add a b else Multiply a b
  where
    roll = dice first
    half = n `unsafeShiftR` 1

add, multiply :: Expr -> Expr -> Expr
add (Value a) (Value b) = Value (wrap (a + b))
add (Value a) (Add (Value b) e) = Add (Value (wrap (a + b))) e
add (Add (Value a) e) (Value b) = Add (Value (wrap (a + b))) e
add e b@(Value _) = Add b e
add a b = Add a b
multiply (Value a) (Value b) = Value (wrap (a * b))
multiply (Value a) (Multiply (Value b) e) = Multiply (Value (wrap (a * b))) e
multiply (Multiply (Value a) e) (Value b) = Multiply (Value (wrap (a * b))) e
multiply e b@(Value _) = Multiply b e
multiply a b = Multiply a b

fold :: Int -> Expr -> Expr
fold known (Variable v) | v == known = Value (v + 2)
fold known (Add a b) = add (fold known a) (fold known b)
fold known (Multiply a b) = multiply (fold known a) (fold known b)
fold _ e = e

evaluate :: Int -> Expr -> Int
evaluate _ (Value n) = n
evaluate x (Variable v) = x + v
evaluate x (Add a b) = wrap (evaluate x a + evaluate x b)
evaluate x (Multiply a b) = wrap (evaluate x a * evaluate x b)

folding :: Int -> Int
folding n =
  let e = expression 0 n
      folded = evaluate 7 (fold 1 (fold 0 e))
   in mix folded (evaluate 7 e)

data Board = Bare | Queen Int Board

data Boards = None | Also Board Boards

safe :: Int -> Int -> Board -> Bool
safe _ _ Bare = True
safe column distance (Queen other rest) =
  column /= other && column /= other + distance && column /= other - distance && safe column (distance + 1) rest

place :: Int -> Board -> Boards -> Boards
place column board found
  | column == 0 = found
  | safe column 1 board = place (column - 1) board (Also (Queen column board) found)
  | otherwise = place (column - 1) board found

queens :: Int -> Int
queens n = hashBoards 0 (solve side)
  where
    side = sideFor n
    sideFor m = if m < 5 then 4 else 1 + sideFor (m `quot` 5)
    solve rows = if rows == 0 then Also Bare None else extend (solve (rows - 1)) None
    extend None found = found
    extend (Also board rest) found = extend rest (place side board found)
    hashBoard hash Bare = hash
    hashBoard hash (Queen column rest) = hashBoard (mix hash column) rest
    hashBoards hash None = hash
    hashBoards hash (Also board rest) = hashBoards (hashBoard hash board) rest

data Term
  = Literal Int
  | Local Int
  | Lambda Term
  | Apply Term Term
  | Sum Term Term
  | Difference Term Term
  | Half Term
  | IfSmall Term Term Term

data Result = Number Int | Closure Term Scope

data Scope = Top | Bind Result Scope

find :: Int -> Scope -> Result
find _ Top = Number 0
find i (Bind value outer) = if i == 0 then value else find (i - 1) outer

number :: Result -> Int
number (Number n) = n
number _ = 0

run :: Scope -> Term -> Result
run _ (Literal n) = Number n
run scope (Local i) = find i scope
run scope (Lambda body) = Closure body scope
run scope (Apply f x) = case run scope f of
  Closure body captured -> run (Bind (run scope x) captured) body
  other -> other
run scope (Sum a b) = Number (number (run scope a) + number (run scope b))
run scope (Difference a b) = Number (number (run scope a) - number (run scope b))
run scope (Half a) = Number (number (run scope a) `quot` 2)
run scope (IfSmall n yes no) = if number (run scope n) < 2 then run scope yes else run scope no

interpreter :: Int -> Int
interpreter n = number (run Top (call repeated (Literal n) (Lambda (Sum (Local 0) (Literal 3))) (Literal 0)))
  where
    call self count f = Apply (Apply (Apply (Apply self self) count) f)
    rest = call (Local 3) (Difference (Local 2) (Half (Local 2))) (Local 1) (Local 0)
    body = IfSmall (Local 2) (Apply (Local 1) (Local 0)) (call (Local 3) (Half (Local 2)) (Local 1) rest)
    repeated = Lambda (Lambda (Lambda (Lambda body)))
