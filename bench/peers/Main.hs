{-# LANGUAGE BangPatterns #-}
-- Without these, GHC would compute a task once and share it among the turns.
{-# OPTIONS_GHC -fno-full-laziness -fno-cse #-}

-- | The twin of driver.c.
module Main (main) where

import qualified Control.Exception as Exception
import Data.Bits (shiftL, shiftR, xor, (.&.))
import Data.List (foldl', isPrefixOf)
import qualified Sharing
import System.CPUTime (getCPUTime)
import System.Environment (getArgs)
import System.Mem (performGC)
import Tasks
import Text.Printf (printf)
import Prelude hiding (reverse, sum, take)

mask, bound :: Int
mask = 0x3fffffff
bound = mask `quot` 10

scramble, keyAt :: Int -> Int
scramble i = y `xor` (y `shiftR` 13)
  where
    x = ((i + 1) * 506952113) .&. mask
    y = ((x `xor` (x `shiftR` 15)) * 739982445) .&. mask
keyAt i = (i `shiftR` 12 `shiftL` 30) + scramble i

mix :: Int -> Int -> Int
mix hash value = (hash * 31 + (value .&. mask)) .&. mask

list :: Int -> List
list n = foldl' (\t i -> Cons (scramble i) t) Nil [n - 1, n - 2 .. 0]

tree :: Int -> Int -> Tree
tree _ 0 = Leaf
tree first n = Node (scramble first) (tree (first + 1) half) (tree (first + 1 + half) (n - 1 - half))
  where
    half = n `quot` 2

spine :: Int -> Tree
spine n = foldl' (\t i -> Node (scramble i) t Leaf) Leaf [n - 1, n - 2 .. 0]

expression :: Int -> Int -> Expr
expression first n
  | n == 1 = if even dice then Unknown else Number (dice `rem` 10)
  | n == 2 = Negated (expression (first + 1) 1)
  | otherwise = operation (expression (first + 1) left) (expression (first + 1 + left) (n - 1 - left))
  where
    dice = scramble first
    left = (n - 1) `quot` 2
    operation = if n < 8 && even dice then Product else Sum

set :: Int -> Set
set n = foldl' (\t i -> insert (keyAt i) t) Empty [0 .. n - 1]

hashList :: Int -> List -> Int
hashList !hash Nil = hash
hashList hash (Cons h t) = hashList (mix hash h) t

hashTree :: Int -> Tree -> Int
hashTree !hash Leaf = mix hash 0
hashTree hash (Node label l r) = hashTree (hashTree (mix hash label) l) r

hashSet :: Int -> Set -> Int
hashSet !hash Empty = hash
hashSet hash (Red l k r) = hashSet (mix (hashSet hash l) k) r
hashSet hash (Black l k r) = hashSet (mix (hashSet hash l) k) r

-- | The input is built, and moved to the old generation, before the clock starts.
repeated :: Int -> input -> a -> (input -> Int -> a -> a) -> (a -> Int) -> IO ()
repeated turns !input !initial step hash = do
  performGC
  start <- getCPUTime
  let go !turn !result
        | turn == turns = pure result
        | otherwise = Exception.evaluate (step input turn result) >>= go (turn + 1)
  result <- go 0 initial
  end <- getCPUTime
  peak <- filter ("VmHWM:" `isPrefixOf`) . lines <$> readFile "/proc/self/status"
  printf "%.9f %d %s\n" (fromIntegral (end - start) / 1e12 :: Double) (hash result) (concat peak)
{-# NOINLINE repeated #-}

run :: String -> Int -> Int -> IO ()
run task n turns = case task of
  "sum" -> numbers (list n) (const sum)
  "foldr" -> numbers (list n) (const smooth)
  "map" -> lists (list n) shift
  "map-in-place" -> threaded (list n) shift (hashList 0)
  "filter" -> lists (list n) (const (atLeast bound))
  "filter-in-place" -> lists (list n) (\turn -> atLeast bound . shift turn)
  "take" -> lists (list n) (const (take (n `quot` 2)))
  "reverse-in-place" -> threaded (list n) (const reverse) (hashList 0)
  "merge-sort" -> lists (list n) (const sort)
  "tree-size" -> numbers (tree 0 n) (const size)
  "left-spine" -> lists (spine n) (const leftSpine)
  "tree-map" -> fresh (tree 0 n) Leaf relabel (hashTree 0)
  "tree-map-in-place" -> threaded (tree 0 n) relabel (hashTree 0)
  "red-black" -> fresh n Empty (const set) (hashSet 0)
  "evaluate" -> numbers (expression 0 n) evaluate
  "derive" -> fresh (expression 0 n) Unknown (const derive) (mix 0 . evaluate 3)
  "checkpoints" -> numbers n (const Sharing.checkpoints)
  "derivatives" -> numbers n (const Sharing.derivatives)
  "constant-folding" -> numbers n (const Sharing.folding)
  "n-queens" -> numbers n (const Sharing.queens)
  "interpreter" -> numbers n (const Sharing.interpreter)
  _ -> fail ("no task is called " ++ task)
  where
    numbers input f = repeated turns input 0 (\x turn hash -> mix hash (f turn x)) id
    fresh input none f = repeated turns input none (\x turn _ -> f turn x)
    lists input f = fresh input Nil f (hashList 0)
    threaded initial f = repeated turns () initial (const f)

main :: IO ()
main = do
  [task, n, turns] <- getArgs
  run task (read n) (read turns)
