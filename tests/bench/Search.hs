-- Lazy lists: the tours of a knight that start in a corner, and a stream merged with itself.
tours :: Int -> Int -> [(Int, Int)] -> [[(Int, Int)]]
tours _ _ [] = []
tours columns rows path@((x, y) : _)
  | length path == columns * rows = [path]
  | otherwise =
      [ tour
      | (dx, dy) <- [(1, 2), (2, 1), (2, -1), (1, -2), (-1, -2), (-2, -1), (-2, 1), (-1, 2)]
      , let next@(nx, ny) = (x + dx, y + dy)
      , nx >= 1, nx <= columns, ny >= 1, ny <= rows
      , next `notElem` path
      , tour <- tours columns rows (next : path)
      ]

smooth :: [Integer]
smooth = 1 : foldr1 merge [map (* p) smooth | p <- [2, 3, 5, 7]]
  where
    merge left@(x : xs) right@(y : ys) = case compare x y of
      LT -> x : merge xs right
      EQ -> x : merge xs ys
      GT -> y : merge left ys

main :: IO ()
main = do
  print (length (tours 3 8 [(1, 1)]), length (tours 4 5 [(1, 1)]))
  print (smooth !! 300000)
