-- Arithmetic on Int: trial division and Collatz chains.
isPrime :: Int -> Bool
isPrime n = n > 1 && go 2
  where
    go d
      | d * d > n = True
      | n `rem` d == 0 = False
      | otherwise = go (d + 1)

collatz :: Int -> Int -> Int
collatz steps 1 = steps
collatz steps n
  | even n = collatz (steps + 1) (n `div` 2)
  | otherwise = collatz (steps + 1) (3 * n + 1)

main :: IO ()
main = do
  print (length (filter isPrime [1 .. 60000]))
  print (maximum [(collatz 0 n, n) | n <- [1 .. 10000]])
