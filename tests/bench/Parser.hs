-- Type classes and monads: parser combinators, on the text of a large expression.
import Control.Applicative
import Control.Monad
import Data.Char

newtype Parser a = Parser { parse :: String -> Maybe (a, String) }

instance Functor Parser where fmap = liftM
instance Applicative Parser where
  pure x = Parser (\text -> Just (x, text))
  (<*>) = ap
instance Monad Parser where
  first >>= next = Parser (parse first >=> \(x, rest) -> parse (next x) rest)
instance Alternative Parser where
  empty = Parser (const Nothing)
  a <|> b = Parser (\text -> parse a text <|> parse b text)

satisfy :: (Char -> Bool) -> Parser Char
satisfy wanted = Parser first
  where
    first (c : rest) | wanted c = Just (c, rest)
    first _ = Nothing

symbol :: Char -> Parser Char
symbol c = satisfy (== c) <* many (satisfy isSpace)

chain :: (Alternative f, Monad f) => f a -> f (a -> a -> a) -> f a
chain operand operator = operand >>= rest
  where rest x = (operator <*> pure x <*> operand >>= rest) <|> pure x

expression :: Parser Int
expression = chain term ((+) <$ symbol '+' <|> (-) <$ symbol '-')
  where
    term = chain factor ((\a b -> a * b `mod` 10007) <$ symbol '*')
    factor = number <|> symbol '(' *> expression <* symbol ')'
    number = foldl (\n c -> 10 * n + digitToInt c) 0 <$> some (satisfy isDigit) <* many (satisfy isSpace)

sample :: Int -> Int -> ShowS
sample 0 seed = shows (seed `mod` 1000)
sample depth seed = showParen True (part 1 . showString " + " . part 2 . showString " * " . part 3)
  where part k = sample (depth - 1) (seed * 7 + k)

main :: IO ()
main = forM_ [1 .. 8] $ \seed -> print (parse expression (sample 9 seed ""))
