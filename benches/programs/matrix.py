def main() -> None:
    n = 200
    a = [[0] * n for _ in range(n)]
    b = [[0] * n for _ in range(n)]
    c = [[0] * n for _ in range(n)]
    for i in range(n):
        for j in range(n):
            a[i][j] = i + j
            b[i][j] = i - j
    for i in range(n):
        for j in range(n):
            total = 0
            for k in range(n):
                total = total + a[i][k] * b[k][j]
            c[i][j] = total
    print(c[0][0], c[n - 1][n - 1])


main()
