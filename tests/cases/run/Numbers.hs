-- Numbers at the edges of their representations.
import Data.Bits

edges :: Num a => [a]
edges = [sign (fromInteger (2 ^ power + offset)) | power <- [0, 31, 62, 63, 64 :: Int], offset <- [-1, 0, 1], sign <- [id, negate]]

digest :: Show a => a -> Int
digest = foldl (\hash c -> hash * 1000003 + fromEnum c) 7 . show

table :: (Show a, Integral a, Bits a) => [a] -> [Int]
table xs =
  [digest [op a b | a <- xs, b <- xs] | op <- [(+), (-), (*), (.&.), (.|.), xor, max]]
    ++ [digest [op a b | a <- xs, b <- xs, b /= 0, b /= -1] | op <- [quot, rem, div, mod]]

main :: IO ()
main = do
  print (table (edges :: [Int]))
  print (table (edges :: [Integer]))
  print (maxBound + 1 :: Int, minBound `rem` (-1) :: Int, toInteger (minBound :: Int) `quot` (-1))
  print (9223372036854775808 :: Int, -9223372036854775808 :: Integer, map (`shiftR` 70) [-1, 2 ^ 71 :: Integer])
  print [0.1, 1e23, 5e-324, 1e400, -0.0, 9007199254740993, 123456789012345680 :: Double]
  print [0.1, 16777217, 1e-46, 3.4e38, 1.0e10 :: Float]
  print (map round [0.5, 1.5, -2.5, 1e20 :: Double], let nan = 0 / 0 :: Double in [nan == nan, nan /= nan, nan < 1, nan >= 1])
-- output: [3247154521475153980,-7269828435015017236,-5000169270482324889,8801647514427120711,8031805837369005811,5619589867463122171,7911337602966168621,-5465062632449566667,7060573737364698757,7493637971257289447,-2778860382073591831]
-- output: [-2962440449696201979,-6432712905570397403,-1678185974030606729,-6565943328195934273,3509256619454964237,8219375404067170085,6057769419538548161,-8064513328711796313,-7133116353491224591,6858600226893895717,-3617665571682570257]
-- output: (-9223372036854775808,0,9223372036854775808)
-- output: (-9223372036854775808,-9223372036854775808,[-1,2])
-- output: [0.1,9.999999999999999e22,5.0e-324,Infinity,-0.0,9.007199254740992e15,1.2345678901234568e17]
-- output: [0.1,1.6777216e7,0.0,3.4e38,1.0e10]
-- output: ([0,2,-2,100000000000000000000],[False,True,False,False])
