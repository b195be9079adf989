def main() -> None:
    n = 3000
    v = [0] * n
    seed = 1
    for i in range(n):
        seed = (seed * 75 + 74) % 65537
        v[i] = seed
    for i in range(n - 1):
        for j in range(n - 1 - i):
            if v[j] > v[j + 1]:
                larger = v[j]
                v[j] = v[j + 1]
                v[j + 1] = larger
    print(v[0], v[1500], v[n - 1])


main()
