-- Division, rounding, overflow and the floating-point classes.
import Data.Ratio

halves :: [Double]
halves = [-2.5, -1.5, -0.5, -0.4, 0.5, 1.5, 2.5, 2.6, 1e20]

main :: IO ()
main = do
  print [(quotRem x y, divMod x y) | x <- [7, -7 :: Int], y <- [2, -2]]
  print [(quotRem x y, divMod x y) | x <- [7, -7], y <- [2, -2]]
  print (maxBound + 1 :: Int, abs minBound :: Int, 2 ^ 64 + 3 :: Int)
  print (fromInteger (2 ^ 63) :: Int, product [1 .. 25 :: Int])
  print (0 - 1 :: Word, div maxBound 3 :: Word, compare 1 (maxBound :: Word), toInteger (maxBound :: Word))
  print (gcd 0 0, gcd (-4) 6, lcm (-4) 6, lcm 0 3)
  print (even (-2), odd (-3), signum (-3), subtract 1 5)
  mapM_ (\f -> print (map f halves :: [Integer])) [round, truncate, floor, ceiling]
  mapM_ (\f -> print (map (f . toRational) halves :: [Integer])) [round, truncate, floor, ceiling]
  print (properFraction (-3.75) :: (Int, Double), properFraction (7 % 2) :: (Int, Rational), round (2.5 :: Float) :: Int)
  print (1.1 ^ 13, 1.1 ^ 100, 2 ^^ (-3), 2 ** 0.5, logBase 2 1024, 0 ^ 0, 3 ^ 50)
  print (1 % 2 + 1 % 3, 1 % 2 * 2, recip (-2 % 3), numerator (6 % 8), denominator (6 % 8), 1 % 3 < 1 % 2)
  print (approxRational pi 0.001, approxRational (-0.3) 0.01, approxRational 2.5 1, fromRational (1 % 3) :: Double)
  print (realToFrac (0.1 :: Float) :: Double, realToFrac 0.1 :: Float, 0.1 + 0.2 :: Float)
  print (sqrt 2 :: Float, toRational (0.1 :: Float))
  print (decodeFloat 1.5, decodeFloat (1.5 :: Float), decodeFloat 5.0e-324)
  print (decodeFloat (1.0e-45 :: Float), encodeFloat 3 (-1) :: Double)
  print (exponent 8, significand 8, scaleFloat 3 1.5, scaleFloat 10000 1, floatDigits 1, floatRange (1 :: Float))
  print (isNaN (0 / 0), isInfinite (-1 / 0), isNegativeZero (-0.0), isDenormalized 1e-310, abs (-0.0), signum (-0.0))
  print [atan2 y x | y <- [1, 0, -0.0, -1], x <- [1, 0, -0.0, -1]]
  print (0 / 0 == 0 / 0, compare (0 / 0) 1, max (0 / 0) 1, min (0 / 0) 1)

-- output: [((3,1),(3,1)),((-3,1),(-4,-1)),((-3,-1),(-4,1)),((3,-1),(3,-1))]
-- output: [((3,1),(3,1)),((-3,1),(-4,-1)),((-3,-1),(-4,1)),((3,-1),(3,-1))]
-- output: (-9223372036854775808,-9223372036854775808,3)
-- output: (-9223372036854775808,7034535277573963776)
-- output: (18446744073709551615,6148914691236517205,LT,18446744073709551615)
-- output: (0,2,12,0)
-- output: (True,True,-1,4)
-- output: [-2,-2,0,0,0,2,2,3,100000000000000000000]
-- output: [-2,-1,0,0,0,1,2,2,100000000000000000000]
-- output: [-3,-2,-1,-1,0,1,2,2,100000000000000000000]
-- output: [-2,-1,0,0,1,2,3,3,100000000000000000000]
-- output: [-2,-2,0,0,0,2,2,3,100000000000000000000]
-- output: [-2,-1,0,0,0,1,2,2,100000000000000000000]
-- output: [-3,-2,-1,-1,0,1,2,2,100000000000000000000]
-- output: [-2,-1,0,0,1,2,3,3,100000000000000000000]
-- output: ((-3,-0.75),(3,1 % 2),2)
-- output: (3.452271214393103,13780.612339822364,0.125,1.4142135623730951,10.0,1,717897987691852588770249)
-- output: (5 % 6,1 % 1,(-3) % 2,3,4,True)
-- output: (201 % 64,(-3) % 10,2 % 1,0.3333333333333333)
-- output: (0.10000000149011612,0.1,0.3)
-- output: (1.4142135,13421773 % 134217728)
-- output: ((6755399441055744,-52),(12582912,-23),(4503599627370496,-1126))
-- output: ((8388608,-172),1.5)
-- output: (4,0.5,12.0,Infinity,53,(-125,128))
-- output: (True,True,True,True,0.0,-0.0)
-- output: [0.7853981633974483,1.5707963267948966,1.5707963267948966,2.356194490192345,0.0,0.0,3.141592653589793,3.141592653589793,-0.0,-0.0,-3.141592653589793,-3.141592653589793,-0.7853981633974483,-1.5707963267948966,-1.5707963267948966,-2.356194490192345]
-- output: (False,GT,NaN,1.0)
