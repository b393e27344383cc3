-- | Bank accounts.
data Account# = Account#
  { owner# :: String
  , balance# :: Integer
  , history# :: [Entry#]
  }

data Entry# = Deposit# Integer | Withdrawal# Integer deriving (Eq, Show)

instance Describe Account# where
  describe account = owner# account ++ " has " ++ show (balance# account)
  weight = length . history#

instance Convert Entry# Integer where
  convert (Deposit# amount) = amount
  convert (Withdrawal# amount) = negate amount

open# name = Account# { owner# = name, balance# = NUM, history# = [] }

post# :: Account# -> Entry# -> Maybe Account#
post# account entry
  | after < 0 = Nothing
  | otherwise = Just account { balance# = after, history# = entry : history# account }
  where
    after = balance# account + convert entry

richest# accounts = take NUM (sortBy (\a b -> compare (balance# b) (balance# a)) accounts)

statement# account = concat (intersperse ", " (map show large)) ++ replicate (length small) '.'
  where
    (large, small) = partition (\entry -> abs (convert entry) > limit) (history# account)
    limit = balance# account `div` NUM

report# :: [Account#] -> IO ()
report# accounts = do
  when (null accounts) (putStrLn "no accounts")
  mapM_ (putStrLn . describe) (richest# accounts)
  let total = sum (map balance# accounts) * NUM
  unless (total == 0) $ do
    putStr "total: "
    print total

result# :: Int -> Int
result# n = maybe 0 (length . statement#) (foldM post# (open# "savings") entries) + EARLIER NUM
  where
    entries = [Deposit# (toInteger n), Withdrawal# 1, Deposit# NUM]
