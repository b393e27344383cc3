-- The smaller modules: parsers, trees, continuations and the rest.
import Control.Monad.Cont
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Reader (ask, local, runReader)
import qualified Control.Monad.Trans.State.Strict as State
import Control.Monad.Trans.Writer (censor, listens, runWriter, tell)
import Data.Char
import Data.Functor.Compose
import Data.Functor.Identity
import qualified Data.IntMap.Strict as IntMap
import qualified Data.IntSet as IntSet
import Data.Proxy
import Data.String
import Data.Tree
import Data.Void
import Numeric.Natural
import Text.ParserCombinators.ReadP
import Text.Printf

expression :: ReadP Int
expression = chainl1 (chainr1 atom ((^) <$ char '^')) (((+) <$ char '+') +++ ((-) <$ char '-'))
  where
    atom = skipSpaces *> ((read <$> munch1 isDigit) <++ between (char '(') (char ')') expression) <* skipSpaces

halves :: Tree Int
halves = unfoldTree (\n -> (n, [m | m <- [2 * n, 2 * n + 1], m < 7])) 1

main :: IO ()
main = do
  print (readP_to_S expression "9 - (1 + 2) - 2^3^2")
  print (readP_to_S (gather (sepBy (munch1 isAlpha) (string ", "))) "a, bc")
  print (readP_to_S (manyTill get (string "--") <* eof) "a-b--", readP_to_S (count 2 (readS_to_P reads)) "1 2 3" :: [([Int], String)])
  print (length (fst (last (readP_to_S (many get) (replicate 20000 'x')))))
  putStr (drawTree (fmap show halves))
  print (flatten halves, levels halves, sum halves, Node 1 [Node 2 []] >>= \n -> Node n [Node (-n) []])
  print (runCont (callCC (\leave -> forM_ [1 ..] (\n -> when (n * n > 50) (leave n)) >> return 0)) (+ 100))
  runContT (forM_ "ab" (\c -> ContT (\rest -> putChar c >> rest () >> putChar c))) return >> putStrLn ""
  print (catchE (throwE 'a') (throwE . ord) :: Except Int (), exceptToMaybeT (except (Right 1)) :: MaybeT Identity Int)
  print (runReader (local (+ 1) ask) 1, runWriter (listens length (censor reverse (tell "ab"))), State.execState (State.modify succ) 'a')
  print (traverse (\n -> [n, -n]) (Compose [Just 1, Nothing]), (+) <$> Compose [Just 1] <*> Compose [Just 2, Nothing])
  print (IntMap.fromListWith (+) [(2, 1), (-1, 5), (2, 3)] :: IntMap.IntMap Int, IntSet.fromList [3, 1] :: IntSet.IntSet)
  print (maxBound `asProxyTypeOf` (Proxy :: Proxy Bool), fromString "a" :: String, either absurd id (Right 1))
  print (product [1 .. 21 :: Natural], [5, 3 ..] :: [Natural], divMod 7 (2 :: Natural), reads "-1" :: [(Natural, String)])
  mapM (printf "%#x %08.3d\n" (0 :: Int)) [5 :: Int] >>= print

-- output: [(9,"- (1 + 2) - 2^3^2"),(6,"- 2^3^2"),(4,"^3^2"),(-2,"^2"),(-506,"")]
-- output: [(("",[]),"a, bc"),(("a",["a"]),", bc"),(("a, bc",["a","bc"]),"")]
-- output: ([("a-b","")],[([1,2]," 3")])
-- output: 20000
-- output: 1
-- output: |
-- output: +- 2
-- output: |  |
-- output: |  +- 4
-- output: |  |
-- output: |  `- 5
-- output: |
-- output: `- 3
-- output:    |
-- output:    `- 6
-- output: ([1,2,4,5,3,6],[[1],[2,3],[4,5,6]],21,Node {rootLabel = 1, subForest = [Node {rootLabel = -1, subForest = []},Node {rootLabel = 2, subForest = [Node {rootLabel = -2, subForest = []}]}]})
-- output: 108
-- output: abba
-- output: (ExceptT (Identity (Left 97)),MaybeT (Identity (Just 1)))
-- output: (2,(((),2),"ba"),'b')
-- output: ([Compose [Just 1,Nothing],Compose [Just (-1),Nothing]],Compose [Just 3,Nothing])
-- output: (fromList [(-1,5),(2,4)],fromList [1,3])
-- output: (True,"a",1)
-- output: (51090942171709440000,[5,3,1],(3,1),[])
-- output: 0      005
-- output: [()]
