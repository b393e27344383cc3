-- `read`, `reads` and `lex`, and derived instances of `Read`.
import Data.Ratio
import Text.Read

data Tree = Leaf | Node Tree Int Tree | Int :* Int | Tree `With` Bool deriving (Show, Read)
data Point = Point { px :: Int, (%%) :: Maybe Bool } deriving (Show, Read)
newtype Metres = Metres Int deriving (Show)

infix 6 :*

instance Read Metres where
  readPrec = parens (prec 10 (do { n <- step readPrec; Ident "m" <- lexP; return (Metres n) }))
  readListPrec = readListPrecDefault

main :: IO ()
main = do
  print (map readMaybe ["1", " -2 ", "- 3", "((4))", "0x1F", "0o17", "1.0", "1e2", "+1", "", "1 2", "--1"] :: [Maybe Int])
  print (read "18446744073709551617" :: Int, read "18446744073709551617" :: Integer, read "-1" :: Word)
  print (map readMaybe ["1", "-1.5", "1e3", "2.5E-2", ".5", "5.", "NaN", "-Infinity", "1e400", "1e-400", "0x10", "-0"] :: [Maybe Double])
  print (read "0.1" :: Float, read "1e1000000000" :: Double, read "3 % 6" :: Rational)
  print (reads "12abc" :: [(Int, String)], reads " 1.5.2" :: [(Double, String)], reads "x" :: [(Int, String)])
  print (map readMaybe ["'a'", "'\\n'", "'\\''", "'\\SOH'", "'\\x41'", "'\\^A'", "''", "'ab'"] :: [Maybe Char])
  print (map readMaybe ["\"a\\\"b\"", "\"\\12\\&3\"", "\"a\\  \\b\"", "['a','b']", "\"open", "\"\\q\""] :: [Maybe String])
  print (map readMaybe ["[]", "[ 1 , 2 ]", "([1,(-2)])", "[1,]", "[1"] :: [Maybe [Int]])
  print (read "( 1,\"x\" , (True,LT),())" :: (Int, String, (Bool, Ordering), ()))
  print (map readMaybe ["Nothing", "Just 1", "Just -1", "Just (-1)", "Just1"] :: [Maybe (Maybe Int)])
  print (read "[Left 1,Right 'x']" :: [Either Int Char])
  print (map readMaybe ["Leaf", "Node Leaf 1 (Node (Leaf) (-2) Leaf)", "1 :* 2", "Leaf `With` True", "Node 1 :* 2 3 Leaf"] :: [Maybe Tree])
  print (map readMaybe ["Just Point {px = -1, (%%) = Just True}", "Just (Point 1 Nothing)"] :: [Maybe (Maybe Point)])
  print (read "[1 m, (2 m)]" :: [Metres], readEither "x" :: Either String Int)
  print (sum (read (show [1 .. 2000]) :: [Int]))
  print (concatMap lex ["  foo' bar", "<= 1", "1.5e3x", "1.x", "\"a b\" c", "'x'y", "(,", "", "_a.b", "0xFFg"])

-- output: [Just 1,Just (-2),Just (-3),Just 4,Just 31,Just 15,Nothing,Nothing,Nothing,Nothing,Nothing,Nothing]
-- output: (1,18446744073709551617,18446744073709551615)
-- output: [Just 1.0,Just (-1.5),Just 1000.0,Just 2.5e-2,Nothing,Nothing,Just NaN,Just (-Infinity),Just Infinity,Just 0.0,Just 16.0,Just (-0.0)]
-- output: (0.1,Infinity,1 % 2)
-- output: ([(12,"abc")],[(1.5,".2")],[])
-- output: [Just 'a',Just '\n',Just '\'',Just '\SOH',Just 'A',Just '\SOH',Nothing,Nothing]
-- output: [Just "a\"b",Just "\f3",Just "ab",Just "ab",Nothing,Nothing]
-- output: [Just [],Just [1,2],Just [1,-2],Nothing,Nothing]
-- output: (1,"x",(True,LT),())
-- output: [Just Nothing,Just (Just 1),Just (Just (-1)),Just (Just (-1)),Nothing]
-- output: [Left 1,Right 'x']
-- output: [Just Leaf,Just (Node Leaf 1 (Node Leaf (-2) Leaf)),Just (1 :* 2),Just (Leaf `With` True),Nothing]
-- output: [Just (Just (Point {px = -1, (%%) = Just True})),Nothing]
-- output: ([Metres 1,Metres 2],Left "Prelude.read: no parse")
-- output: 2001000
-- output: [("foo'"," bar"),("<="," 1"),("1.5e3","x"),("1",".x"),("\"a b\""," c"),("'x'","y"),("(",","),("",""),("_a",".b"),("0xFF","g")]
