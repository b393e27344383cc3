-- `Numeric` and `Text.Printf`.
import Data.Char
import Numeric
import Text.Printf

samples :: [Double]
samples = [0, 0.5, 1.5, 2.5, -0.125, 0.04, 0.005, 99.996, 1234.5678, 1.0e7, 1 / 0]

main :: IO ()
main = do
  sequence_
    [ putStrLn (unwords [format places x "" | x <- samples])
    | format <- [showFFloat, showEFloat, showGFloat, showFFloatAlt, showGFloatAlt], places <- [Nothing, Just 0, Just 2]
    ]
  putStrLn (unwords [showFFloat (Just 3) (0.1 :: Float) "", showFloat 0.01 "", showFFloat Nothing (-0.0) ""])
  putStrLn (unwords [showHex 255 "", showOct 64 "", showIntAtBase 2 intToDigit 10 "", showInt 0 "", showSigned showInt 7 (-3) ""])
  print (floatToDigits 10 12.5, floatToDigits 10 0, floatToDigits 2 0.75, floatToDigits 16 256, fromRat 0.25 :: Double)
  print (readHex "fFx" ++ readOct "78" ++ readDec "12 " ++ readDec "-1" ++ readSigned readDec " -5 x" :: [(Int, String)])
  print (readFloat "1.5e2x" ++ readFloat "3" :: [(Double, String)], lexDigits "12a")
  printf "%d|%5d|%-5d|%05d|%+d|%x|%#X|%o|%b|%c|%%\n" n n n (-n) n n n n n 'z'
  printf "%s|%6s|%-6s|%.2s|%*d|%x\n" "abc" "abc" "abc" "abc" (4 :: Int) n (-1 :: Int)
  printf "%f|%.2f|%8.3f|%08.2f|%.0f|%e|%.2e\n" x x x (-x) x x x
  putStrLn (printf "%g|%g|%.2g|%v|%v" x (x / 1000) x n x)
  where
    n = 42 :: Int
    x = 3.14159 :: Double

-- output: 0.0 0.5 1.5 2.5 -0.125 0.04 0.005 99.996 1234.5678 10000000.0 Infinity
-- output: 0 0 2 2 -0 0 0 100 1235 10000000 Infinity
-- output: 0.00 0.50 1.50 2.50 -0.12 0.04 0.00 100.00 1234.57 10000000.00 Infinity
-- output: 0.0e0 5.0e-1 1.5e0 2.5e0 -1.25e-1 4.0e-2 5.0e-3 9.9996e1 1.2345678e3 1.0e7 Infinity
-- output: 0e0 5e-1 2e0 2e0 -1e-1 4e-2 5e-3 1e2 1e3 1e7 Infinity
-- output: 0.00e0 5.00e-1 1.50e0 2.50e0 -1.25e-1 4.00e-2 5.00e-3 1.00e2 1.23e3 1.00e7 Infinity
-- output: 0.0 0.5 1.5 2.5 -0.125 4.0e-2 5.0e-3 99.996 1234.5678 1.0e7 Infinity
-- output: 0 0 2 2 -0 4e-2 5e-3 100 1235 1e7 Infinity
-- output: 0.00 0.50 1.50 2.50 -0.12 4.00e-2 5.00e-3 100.00 1234.57 1.00e7 Infinity
-- output: 0.0 0.5 1.5 2.5 -0.125 0.04 0.005 99.996 1234.5678 10000000.0 Infinity
-- output: 0. 0. 2. 2. -0. 0. 0. 100. 1235. 10000000. Infinity
-- output: 0.00 0.50 1.50 2.50 -0.12 0.04 0.00 100.00 1234.57 10000000.00 Infinity
-- output: 0.0 0.5 1.5 2.5 -0.125 4.0e-2 5.0e-3 99.996 1234.5678 1.0e7 Infinity
-- output: 0. 0. 2. 2. -0. 4e-2 5e-3 100. 1235. 1e7 Infinity
-- output: 0.00 0.50 1.50 2.50 -0.12 4.00e-2 5.00e-3 100.00 1234.57 1.00e7 Infinity
-- output: 0.100 1.0e-2 -0.0
-- output: ff 100 1010 0 (-3)
-- output: (([1,2,5],2),([0],0),([1,1],0),([1],3),0.25)
-- output: [(255,"x"),(7,"8"),(12," "),(-5," x")]
-- output: ([(150.0,"x"),(3.0,"")],[("12","a")])
-- output: 42|   42|42   |-0042|+42|2a|0X2A|52|101010|z|%
-- output: abc|   abc|abc   |ab|  42|ffffffffffffffff
-- output: 3.14159|3.14|   3.142|-0003.14|3|3.14159e0|3.14e0
-- output: 3.14159|3.14159e-3|3.14|42|3.14159
