-- Library code, which GHC runs compiled: maps, sorting and strings.
import Data.List
import qualified Data.Map as Map
import Data.Ord

text :: String
text = unwords (map word (take 100000 (iterate (\x -> (x * 48271) `mod` 2147483647) 1)))
  where word n = show (n `mod` (1 + n `div` 7 `mod` 20000) :: Int)

main :: IO ()
main = do
  let counts = Map.fromListWith (+) [(word, 1 :: Int) | word <- words text]
  print (take 5 (sortBy (comparing (Down . snd)) (Map.toList counts)))
  print (length (group (sort (words text))))
