type Nine = (Bool, Bool, Bool, Bool, Bool, Bool, Bool, Bool, Ordering)

-- output: (1,2,3,4,5,6,7,8,9,10,11,12,13,14,15)
-- output: (False,False,False,False,False,False,False,False,LT)
-- output: (True,GT)
main = do
  print (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)
  print (minBound :: Nine)
  let top = maxBound :: Nine
  print (read (show top) == top, compare top minBound)
