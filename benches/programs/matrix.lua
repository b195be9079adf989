local n = 200
local a, b, c = {}, {}, {}
for i = 1, n do
    a[i], b[i], c[i] = {}, {}, {}
    for j = 1, n do
        a[i][j] = i + j - 2
        b[i][j] = i - j
    end
end
for i = 1, n do
    for j = 1, n do
        local total = 0
        for k = 1, n do
            total = total + a[i][k] * b[k][j]
        end
        c[i][j] = total
    end
end
print(c[1][1] .. " " .. c[n][n])
