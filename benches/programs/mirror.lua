local letters = {}
for letter in ("un compilador de una sola pasada"):gmatch(".") do
    letters[#letters + 1] = letter
end
local total = 0
for turn = 0, 79999 do
    local mirrored = ""
    for i = 1, #letters do
        mirrored = letters[i] .. mirrored
    end
    total = total + #mirrored
end
print(total)
