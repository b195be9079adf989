local n = 3000
local v = {}
local seed = 1
for i = 1, n do
    seed = (seed * 75 + 74) % 65537
    v[i] = seed
end
for i = 1, n - 1 do
    for j = 1, n - i do
        if v[j] > v[j + 1] then
            local larger = v[j]
            v[j] = v[j + 1]
            v[j + 1] = larger
        end
    end
end
print(v[1] .. " " .. v[1501] .. " " .. v[n])
