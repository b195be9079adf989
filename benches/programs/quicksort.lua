local function swap(v, a, b) v[a], v[b] = v[b], v[a] end

local function sort(v, low, high)
  if low >= high then return end
  local border = low
  for at = low, high - 1 do
    if v[at] < v[high] then
      swap(v, at, border)
      border = border + 1
    end
  end
  swap(v, border, high)
  sort(v, low, border - 1)
  sort(v, border + 1, high)
end

local v, seed = {}, 7
for at = 1, 150000 do
  seed = seed * 16807 % 2147483647
  v[at] = seed
end
sort(v, 1, #v)
print(v[75001])
