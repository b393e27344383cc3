-- Big integers: digits of pi and of a root, a factorial, a Fibonacci number and a sum of fractions.
import Data.Char (digitToInt)
import Data.Ratio

arctanOfInverse :: Integer -> Integer -> Integer
arctanOfInverse unit x = sum (zipWith quot powers [1, 3 ..])
  where powers = takeWhile (/= 0) (iterate (`quot` negate (x * x)) (unit `quot` x))

squareRoot :: Integer -> Integer -> Integer
squareRoot guess n
  | better >= guess = guess
  | otherwise = squareRoot better n
  where better = (guess + n `div` guess) `div` 2

fibonacci :: Int -> Integer -> Integer -> Integer
fibonacci 0 a _ = a
fibonacci n a b = b `seq` fibonacci (n - 1) b (a + b)

digitSum :: Integer -> Int
digitSum = sum . map digitToInt . show

main :: IO ()
main = do
  let unit = 10 ^ 30000
  print (digitSum (16 * arctanOfInverse unit 5 - 4 * arctanOfInverse unit 239))
  print (digitSum (squareRoot (2 * unit) (2 * unit * unit)))
  print (digitSum (product [1 .. 20000]))
  print (digitSum (fibonacci 200000 0 1))
  print (digitSum (denominator (sum [1 % n | n <- [1 .. 4000]])))
