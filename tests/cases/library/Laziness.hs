-- What the library leaves unevaluated.
import Control.Monad.State
import Control.Monad.Writer
import Data.Array
import Data.Either
import Data.List
import qualified Data.Map as Map

main :: IO ()
main = do
  print (take 0 undefined :: String, zip "" (undefined :: String))
  print (length [undefined, undefined], fst (uncurry (,) (1, undefined)))
  print (take 2 (fst (span (> 0) [1 ..])), take 2 (fst (partition even [1 ..])), take 2 (fst (unzip (zip [1 ..] [1 ..]))))
  print (take 2 (head (lines ('a' : 'b' : undefined))), take 2 (words (cycle "ab ")), take 1 (intersperse ',' ('a' : undefined)))
  print (take 3 (inits [1 ..]), take 4 (subsequences [1 ..]))
  print (map (take 3) (take 4 (permutations [1 ..])), take 3 (nub [1 ..]))
  print (take 2 (map (take 2) (transpose (repeat [1 ..]))), head (scanl (+) 0 undefined), take 2 (group (cycle "aab")))
  print (take 3 (snd (mapAccumL (\a x -> (a + x, a)) 0 [1 ..])), take 2 (fst (partitionEithers (cycle [Left 1, Right 'x']))))
  print (and (False : undefined), any even [1 ..], elem 3 [1 ..], foldr const 0 [1 ..], isInfixOf [3, 4] [1 ..])
  let fibs = 0 : 1 : zipWith (+) fibs (tail fibs) :: [Integer]
      table = listArray (0, 80) [if i < 2 then i else table ! (i - 1) + table ! (i - 2) | i <- [0 ..]] :: Array Integer Integer
  print (fibs !! 80, table ! 80, array (1, 3) [(2, 'x')] ! 2, Map.size (Map.fromList [(1, undefined)]))
  print (take 3 (evalState (mapM (\x -> state (\s -> (s + x, s + 1))) [1 ..]) 0), take 3 (execWriter (mapM_ (tell . (: [])) [1 ..])))

-- output: ("",[])
-- output: (2,1)
-- output: ([1,2],[2,4],[1,2])
-- output: ("ab",["ab","ab"],"a")
-- output: ([[],[1],[1,2]],[[],[1],[2],[1,2]])
-- output: ([[1,2,3],[2,1,3],[3,2,1],[2,3,1]],[1,2,3])
-- output: ([[1,1],[2,2]],0,["aa","b"])
-- output: ([0,1,3],[1,1])
-- output: (False,True,True,1,True)
-- output: (23416728348467685,23416728348467685,'x',1)
-- output: ([1,3,5],[1,2,3])
