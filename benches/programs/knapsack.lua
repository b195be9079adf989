local items, room, best = 300, 6000, { [0] = {} }
for used = 0, room do best[0][used] = 0 end
for item = 1, items do
  best[item] = {}
  local weight, worth = item * 37 % 101 + 1, item * 53 % 89
  for used = 0, room do
    best[item][used] = best[item - 1][used]
    if weight <= used and best[item - 1][used - weight] + worth > best[item][used] then
      best[item][used] = best[item - 1][used - weight] + worth
    end
  end
end
print(best[items][room])
