# Joins the vertices in order.
NR == 1 { n = $1 }
NR > 1 && NR <= n { total += $NR; edges = edges (NR - 1) " " NR " " $NR "\n" }
END { printf "%d\n%s", total, edges }
