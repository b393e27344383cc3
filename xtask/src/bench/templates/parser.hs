-- | Parser combinators.
newtype Parser# a = Parser# { parse# :: String -> Maybe (a, String) }

instance Functor Parser# where
  fmap = liftM

instance Applicative Parser# where
  pure x = Parser# (\input -> Just (x, input))
  (<*>) = ap

instance Monad Parser# where
  return = pure
  p >>= f = Parser# $ \input -> case parse# p input of
    Nothing -> Nothing
    Just (x, rest) -> parse# (f x) rest

satisfy# :: (Char -> Bool) -> Parser# Char
satisfy# wanted = Parser# step
  where
    step (c : rest) | wanted c = Just (c, rest)
    step _ = Nothing

orElse# p q = Parser# (\input -> maybe (parse# q input) Just (parse# p input))

many# p = some# p `orElse#` return []

some# p = do
  x <- p
  xs <- many# p
  return (x : xs)

setting# :: Parser# (String, Int)
setting# = do
  name <- some# (satisfy# isAlpha)
  _ <- satisfy# (== '=')
  digits <- some# (satisfy# isDigit)
  _ <- many# (satisfy# isSpace)
  let value = foldl' (\total d -> total * 10 + ord d - ord '0') 0 digits
  return (map toUpper name, value)

result# :: Int -> Int
result# n = maybe NUM (sum . map snd . fst) parsed + EARLIER NUM
  where
    parsed = parse# (many# setting#) ("width=NUM height=" ++ show n)
