local function moves(discs, from, to, spare)
  if discs == 0 then return 0 end
  return moves(discs - 1, from, spare, to) + 1 + moves(discs - 1, spare, to, from)
end

print(moves(21, "A", "C", "B"))
