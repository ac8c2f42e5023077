# Joins the vertices in order, and gives every port a price of 0.
NR == 1 { n = $1 }
NR > 1 && NR <= n { total += $NR; edges = edges (NR - 1) " " NR " " $NR "\n" }
END { prices = "prices"; for (v = 1; v <= n; v++) prices = prices " 0"; print prices; printf "%d\n%s", total, edges }
