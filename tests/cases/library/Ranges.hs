-- `Enum`, `Bounded` and `Ix`, built in and derived.
import Data.Ix
import Data.Ratio

data Day = Mon | Tue | Wed | Thu deriving (Eq, Ord, Show, Enum, Bounded, Ix)
data Cell = Cell Day Bool deriving (Eq, Ord, Show, Bounded, Ix)

main :: IO ()
main = do
  print ([1 .. 0 :: Int], [1, 3 .. 8 :: Int], [5, 3 .. 0 :: Int])
  print ([1, 5 .. 2 :: Int], [3, 2 .. 4 :: Int], take 3 [1, 1 .. 1 :: Int])
  print ([maxBound - 1 :: Int ..], [maxBound - 3, maxBound - 1 :: Int ..], [minBound + 1, minBound :: Int ..])
  print ([minBound, 0 .. maxBound :: Int], [maxBound - 1 :: Word ..])
  print ([1 .. 3], [10, 7 .. 0], take 3 [2 ^ 64 ..], take 3 [0, -5 ..])
  print ([1 .. 3.5], [1 .. 3.4], [0.1, 0.2 .. 0.75], [3, 2.5 .. 1.8], take 3 [0.5 ..], [1, 1.5 .. 2 :: Float])
  print ([1 % 2 .. 2], fromEnum 3.9, succ 1.5, toEnum 3 :: Double)
  print (['a' .. 'e'], ['a', 'c' .. 'i'], ['\1114110' ..], succ 'a', [False ..], [GT, EQ ..], [() ..])
  print ([Mon ..], [Thu, Wed ..], [Mon, Wed ..], [Tue .. Wed])
  print (succ Mon, pred Thu, toEnum 2 :: Day, fromEnum Thu)
  print (minBound :: (Day, Bool, Char), maxBound :: Cell)
  print (range ((0, 'a'), (1, 'b')), index ((0, 0, 0), (2, 3, 4)) (1, 2, 3), rangeSize ((1, 2), (2, 1)), inRange (1, 5) 6)
  print (range (Tue, Thu), index (Tue, Thu) Thu)
  print (range (Cell Mon False, Cell Tue True), index (minBound, maxBound) (Cell Wed True))

-- output: ([],[1,3,5,7],[5,3,1])
-- output: ([1],[],[1,1,1])
-- output: ([9223372036854775806,9223372036854775807],[9223372036854775804,9223372036854775806],[-9223372036854775807,-9223372036854775808])
-- output: ([-9223372036854775808,0],[18446744073709551614,18446744073709551615])
-- output: ([1,2,3],[10,7,4,1],[18446744073709551616,18446744073709551617,18446744073709551618],[0,-5,-10])
-- output: ([1.0,2.0,3.0,4.0],[1.0,2.0,3.0],[0.1,0.2,0.30000000000000004,0.4,0.5,0.6,0.7000000000000001,0.8],[3.0,2.5,2.0],[0.5,1.5,2.5],[1.0,1.5,2.0])
-- output: ([1 % 2,3 % 2,5 % 2],3,2.5,3.0)
-- output: ("abcde","acegi","\1114110\1114111",'b',[False,True],[GT,EQ,LT],[()])
-- output: ([Mon,Tue,Wed,Thu],[Thu,Wed,Tue,Mon],[Mon,Wed],[Tue,Wed])
-- output: (Tue,Wed,Wed,3)
-- output: ((Mon,False,'\NUL'),Cell Thu True)
-- output: ([(0,'a'),(0,'b'),(1,'a'),(1,'b')],33,0,False)
-- output: ([Tue,Wed,Thu],2)
-- output: ([Cell Mon False,Cell Mon True,Cell Tue False,Cell Tue True],5)
