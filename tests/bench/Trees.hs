-- Trees: a balanced search tree, and many short-lived trees beside a long-lived one.
import Data.List (foldl')

data Tree a = Leaf | Node !Int (Tree a) a (Tree a)

height :: Tree a -> Int
height Leaf = 0
height (Node h _ _ _) = h

node :: Tree a -> a -> Tree a -> Tree a
node left x right = Node (1 + max (height left) (height right)) left x right

balance :: Tree a -> a -> Tree a -> Tree a
balance left x right
  | height left > height right + 1, Node _ a y b <- left = case b of
      Node _ c z d | height b > height a -> node (node a y c) z (node d x right)
      _ -> node a y (node b x right)
  | height right > height left + 1, Node _ a y b <- right = case a of
      Node _ c z d | height a > height b -> node (node left x c) z (node d y b)
      _ -> node (node left x a) y b
  | otherwise = node left x right

insert :: Ord a => Tree a -> a -> Tree a
insert Leaf x = node Leaf x Leaf
insert tree@(Node _ left y right) x = case compare x y of
  LT -> balance (insert left x) y right
  GT -> balance left y (insert right x)
  EQ -> tree

instance Foldable Tree where
  foldr _ rest Leaf = rest
  foldr f rest (Node _ left x right) = foldr f (f x (foldr f rest right)) left

complete :: Int -> Int -> Tree Int
complete 0 _ = Leaf
complete depth x = Node depth (complete (depth - 1) (2 * x)) x (complete (depth - 1) (2 * x + 1))

main :: IO ()
main = do
  let keys = take 25000 (iterate (\x -> (x * 48271) `mod` 2147483647) (1 :: Int))
      tree = foldl' insert Leaf keys
  print (height tree, length tree)
  print (sum [sum (complete 13 root) | root <- [1 .. 50]])
  print (sum tree)
