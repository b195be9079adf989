local limit, crossed, found = 2000000, {}, 0

local function sieve()
  for n = 0, limit do crossed[n] = false end
  for n = 2, limit do
    if not crossed[n] then
      found = found + 1
      for multiple = n * n, limit, n do crossed[multiple] = true end
    end
  end
end

sieve()
sieve()
print(found)
