-- Monoids, folds and traversals, and the small modules around them.
import Control.Applicative
import Control.Arrow
import qualified Data.Bifunctor as Bi
import Data.Either
import Data.Foldable
import Data.Functor
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty(..))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Maybe
import Data.Monoid
import Data.Ord
import Data.Semigroup (Arg(..), Max(..), Min(..), sconcat, stimes)
import Data.Traversable
import Data.Tuple

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Show)

instance Functor Tree where
  fmap = fmapDefault

instance Foldable Tree where
  foldMap = foldMapDefault

instance Traversable Tree where
  traverse _ Leaf = pure Leaf
  traverse f (Node left x right) = liftA3 Node (traverse f left) (f x) (traverse f right)

main :: IO ()
main = do
  let tree = Node (Node Leaf 1 Leaf) 2 (Node Leaf 3 Leaf) :: Tree Int
  print (toList tree, sum tree, length tree, maximum tree, elem 2 tree)
  print (foldl (-) 0 tree, foldr' (-) 0 tree, foldr1 (-) tree, null tree)
  print (fmap negate tree, mapAccumR (\a x -> (a + x, a)) 0 tree)
  print (foldMap Sum tree, foldMap Product tree, foldMap (Any . even) tree)
  print (foldMap (All . even) tree, foldMap (Dual . show) tree)
  print (foldMap (First . Just) tree, foldMap (Last . Just) tree)
  print (appEndo (foldMap (Endo . (:)) tree) [], Alt (Just 1) <> mempty)
  print (mconcat [("a", LT), ("b", GT)], Just "a" <> Nothing, (show <> show) 1)
  print (stimes 3 "ab", Left 1 <> Right 'x', Sum 2 * 3)
  print (sconcat (Min 2 :| [Min 1]), Max (Arg 1 'a') <> Max (Arg 1 'b'), mempty :: Max Bool)
  print (length (Just 1), sum (1, 2), sequenceA [Just 1, Nothing])
  print (sequence ["ab", "c"], for (Just 1) (\x -> [x, x + 1]), asum [Nothing, Just 2])
  print (foldrM (\x a -> [x - a]) 0 [1, 2, 3], foldlM (\a x -> [a - x]) 0 [1, 2, 3], for_ [1, 2] (\x -> (show x, ())))
  print (ZipList [succ, pred] <*> pure 1, Const "a" <* Const "b", optional "a")
  print (Identity (-1), Down 3, compare (Down 1) (Down 2))
  print (Just 1 $> 'x', [1, 2] <&> negate, void "ab", liftA2 (+) (* 2) (+ 1) 3, [1, 2] <**> [negate, id], swap (1, 'a'))
  print (mapMaybe listToMaybe ["a", ""], fromMaybe 0 Nothing, catMaybes [Just 1, Nothing])
  print (partitionEithers [Left 1, Right 'a'], fromLeft 0 (Right ()))
  print (first succ (1, 2), (succ *** show) (1, 2), (succ &&& pred >>> fst) 1)
  print ((length ||| succ) (Left "ab"), Bi.bimap succ not (1, True))
  print (Just (1 :| [2]), NonEmpty.group "aab", NonEmpty.reverse (1 :| [2]))
  print ((1 :| [2]) >>= (\x -> x :| [x]), read "1 :| []" :: NonEmpty Int)

-- output: ([1,2,3],6,3,3,True)
-- output: (-6,2,2,False)
-- output: (Node (Node Leaf (-1) Leaf) (-2) (Node Leaf (-3) Leaf),(6,Node (Node Leaf 5 Leaf) 3 (Node Leaf 0 Leaf)))
-- output: (Sum {getSum = 6},Product {getProduct = 6},Any {getAny = True})
-- output: (All {getAll = False},Dual {getDual = "321"})
-- output: (First {getFirst = Just 1},Last {getLast = Just 3})
-- output: ([1,2,3],Alt {getAlt = Just 1})
-- output: (("ab",LT),Just "a","11")
-- output: ("ababab",Right 'x',Sum {getSum = 6})
-- output: (Min {getMin = 1},Max {getMax = Arg 1 'a'},Max {getMax = False})
-- output: (1,2,Nothing)
-- output: (["ac","bc"],[Just 1,Just 2],Just 2)
-- output: ([2],[-6],("12",()))
-- output: (ZipList {getZipList = [2,0]},Const "ab",[Just 'a',Nothing])
-- output: (Identity (-1),Down 3,GT)
-- output: (Just 'x',[-1,-2],[(),()],10,[-1,1,-2,2],('a',1))
-- output: ("a",0,[1])
-- output: (([1],"a"),0)
-- output: ((2,2),(2,"2"),2)
-- output: (2,(2,False))
-- output: (Just (1 :| [2]),['a' :| "a",'b' :| ""],2 :| [1])
-- output: (1 :| [1,2,2],1 :| [])
