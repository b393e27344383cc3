-- `Data.Bits`, and integers of fixed widths.
import Data.Bits
import Data.Int
import Data.Word

main :: IO ()
main = do
  print (12 .&. 10 :: Int, 12 .|. 10 :: Int, xor 12 10 :: Int)
  print (complement 0 :: Int, popCount (-1 :: Int), testBit (5 :: Int) 2)
  print [shift (-5 :: Int) n | n <- [1, 63, 64, -1, -64]]
  print (rotate 1 (-1) :: Int, rotateL (-2) 64 :: Int, setBit 0 3 :: Int, clearBit 15 0 :: Int, complementBit 1 1 :: Int)
  print (shiftL 1 70 :: Integer, shiftR (-5) 1 :: Integer, (-1) .&. 2 ^ 65 :: Integer)
  print (popCount (2 ^ 70 - 1 :: Integer), popCount (-3 :: Integer))
  print (shiftR maxBound 60 :: Word, countLeadingZeros (1 :: Word), countTrailingZeros (0 :: Int))
  print (countTrailingZeros (40 :: Int), xor True True)
  print (127 + 1 :: Int8, abs minBound :: Int8, 200 * 200 :: Int16)
  print (fromIntegral (2 ^ 31 :: Int) :: Int32, maxBound + 1 :: Int64)
  print (255 + 1 :: Word8, negate 1 :: Word16, 65536 * 65537 :: Word32, 0 - 1 :: Word64, div (0 - 1) 2 :: Word64)
  print (divMod (-7) 2 :: (Int8, Int8), quotRem (-7) 2 :: (Int32, Int32), [253 :: Word8 ..])
  print ([100, 120 :: Int8 ..], read "300" :: Word8)
  print (rotateL 129 1 :: Word8, rotateR 1 1 :: Int8, shiftL 1 7 :: Int8)
  print (shiftR (-128) 7 :: Int8, shiftR (0 - 1) 63 :: Word64, complement 0 :: Word32)
  print (popCount (-1 :: Int16), finiteBitSize (0 :: Word32), countLeadingZeros (1 :: Word8))
  print (Just (-1 :: Int8), testBit (-1 :: Int8) 8)
  print (toIntegralSized (300 :: Int) :: Maybe Word8, toIntegralSized (30 :: Int) :: Maybe Word8)
  print (minBound :: Int32, maxBound :: Word16)

-- output: (8,14,6)
-- output: (-1,64,True)
-- output: [-10,-9223372036854775808,0,-3,-1]
-- output: (-9223372036854775808,-2,8,14,3)
-- output: (1180591620717411303424,-3,36893488147419103232)
-- output: (70,-2)
-- output: (15,63,64)
-- output: (3,False)
-- output: (-128,-128,-25536)
-- output: (-2147483648,-9223372036854775808)
-- output: (0,65535,65536,18446744073709551615,9223372036854775807)
-- output: ((-4,1),(-3,-1),[253,254,255])
-- output: ([100,120],44)
-- output: (3,-128,-128)
-- output: (-1,1,4294967295)
-- output: (16,32,7)
-- output: (Just (-1),False)
-- output: (Nothing,Just 30)
-- output: (-2147483648,65535)
