module Main (main) where

data Suit = Hearts | Spades deriving (Eq, Show)

class Scored a where
  score :: a -> Int

instance Scored Suit where
  score Hearts = 2
  score Spades = 1

total cards = sum (map score cards)

longest :: [String] -> Int
longest names = maximum (0 : map length names)

main :: IO ()
main = do
  line <- getLine
  print (total [Hearts, Spades] + longest (words line))
